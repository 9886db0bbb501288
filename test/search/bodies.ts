/** Documents with a field `body`, from ids and their texts. */
export const bodies = (texts) => Object.entries(texts).map(([id, body]) => ({ id, fields: { body } }));

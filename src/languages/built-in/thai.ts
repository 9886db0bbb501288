import { isThaiPart } from '../compounds.js';
import type { Language } from '../language.js';

export const thai: Language = {
  tag: 'th',
  tokenizer: { type: 'thai' },
  stopWords: `การ ของ คือ ความ จะ ซึ่ง ได้ ที่ ที่ไหน ใด ใคร ใน เป็น เมื่อไร เมื่อไหร่ เท่าไร เท่าไหร่ และ ว่า
    หรือ อะไร อย่างไร ทำไม ไหน กี่`,
  stemming: [],
  isPartOf: isThaiPart,
};

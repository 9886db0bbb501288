// A plug-in whose stemmer changes with its release: it keeps as many letters as STEMMER_RELEASE says.
const version = process.env.STEMMER_RELEASE;

function run(stream) {
  for (const token of stream.tokens) token.term = token.term.slice(0, Number(version));
  return stream;
}

const step = {
  kind: 'TOKEN_FILTER',
  type: 'cut',
  description: 'Shortens.',
  options: {},
  create: () => ({ run, version }),
};

export default { steps: [step] };

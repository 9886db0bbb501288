import { isThaiPart } from '../compounds.js';
import type { Language } from '../language.js';

export const lao: Language = {
  tag: 'lo',
  stopWords: 'ການ ຂອງ ຄື ຈະ ທີ່ ເປັນ ແມ່ນ ແລະ ໃດ ໃນ ໃຜ ຫຍັງ ຫຼື',
  stemming: [],
  isPartOf: isThaiPart,
};

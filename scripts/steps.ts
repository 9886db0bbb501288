import { writeFileSync } from 'node:fs';
import { STEP_REFERENCE, stepReference } from './step-reference.js';

writeFileSync(STEP_REFERENCE, await stepReference());

import { badInput } from '../errors.js';
import type { Field, Repository } from './model.js';
import { firstRepeated } from './names.js';

/** Each source must be a TEXT field whose chain has the tee, and no field may feed itself. */
export function checkSinks(repository: Repository, hasTee: (source: Field, tee: string) => boolean): void {
  const fields = new Map(repository.fields.map((field) => [field.name, field]));
  const sound = new Set<Field>();

  function check(field: Field, route: string[]): void {
    if (field.sink === null || sound.has(field)) return;
    const refuse = (reason: string) =>
      badInput(`The sink field "${field.name}" of "${repository.name}" ${reason}.`, { field: field.name });
    if (route.includes(field.name)) throw refuse(`feeds itself: ${[...route, field.name].join(' < ')}`);
    if (field.sink.fields.length === 0) throw refuse('names no field to take from');
    const repeated = firstRepeated(field.sink.fields);
    if (repeated !== undefined) throw refuse(`takes from "${repeated}" twice`);
    for (const name of field.sink.fields) {
      const source = fields.get(name);
      if (source?.type !== 'TEXT') throw refuse(`takes from "${name}", which is not a TEXT field of that repository`);
      check(source, [...route, field.name]);
      if (!hasTee(source, field.sink.name)) {
        throw refuse(`takes from "${name}", whose analyzer has no tee step named "${field.sink.name}"`);
      }
    }
    sound.add(field);
  }

  for (const field of repository.fields) check(field, []);
}

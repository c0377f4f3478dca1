import { indexOfNumbered, positionsOf } from './names.ts';
import { excerpt, nameList, Problem } from './problem.ts';

type Fields = Record<string, unknown>;

/** Finds the keys in each JSON item: the item itself, or the field that `--column` names. */
export class FieldPicker {
  private readonly column: string | undefined;
  private found = false;
  /** The fields of the first item, for a message, or its only field where none was named. */
  private fields: string[] | undefined;

  constructor(column: string | undefined) {
    this.column = column;
  }

  /**
   * An item gives several keys where its field is a list, and `undefined` where it has none.
   *
   * @param mayWrap whether the item is the whole file, and so may be a wrapper around the records
   */
  pick(item: unknown, mayWrap: boolean): unknown[] {
    if (!hasFields(item)) return [this.column === undefined ? item : undefined];
    const value = this.column === undefined ? undefined : fieldOf(item, this.column);
    if (value !== undefined) {
      this.found = true;
      return Array.isArray(value) ? value : [value];
    }
    const list = mayWrap ? wrappedList(item, this.column) : undefined;
    if (list !== undefined) return list.flatMap((element) => this.pick(element, false));
    this.fields ??= namesOf(item);
    return [this.column === undefined ? this.onlyField(item) : undefined];
  }

  checkFound(): void {
    if (this.found || this.column === undefined) return;
    if (this.fields === undefined)
      throw new Problem('holds plain values with no fields; drop --column');
    const fields = nameList(this.fields);
    throw new Problem(
      `has no field ${excerpt(this.column)}; choose one of ${fields} with --column`,
    );
  }

  private onlyField(item: Fields): unknown {
    const names = [...new Set([...(this.fields ?? []), ...namesOf(item)])];
    if (names.length <= 1) return Object.values(item)[0];
    throw new Problem(`has ${names.length} fields (${nameList(names)}); choose one with --column`);
  }
}

/** The list in a wrapper such as `{ "total": 2, "data": [...] }`. */
function wrappedList(item: Fields, column: string | undefined): unknown[] | undefined {
  const values = Object.values(item);
  const lists = values.filter(Array.isArray);
  if (lists.length !== 1 || Array.isArray(item)) return undefined;
  const ofRecords = column !== undefined && hasFields(lists[0][0]);
  return ofRecords || values.length === 1 ? lists[0] : undefined;
}

function hasFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** An array's elements go by their numbers, from 1, as the columns of a table do. */
function namesOf(item: Fields): string[] {
  return Array.isArray(item) ? item.map((_, i) => `${i + 1}`) : Object.keys(item);
}

/** A field by its name, or by a dotted path such as `user.email`, which goes through lists. */
function fieldOf(item: unknown, name: string): unknown {
  if (!hasFields(item)) return undefined;
  if (Array.isArray(item)) {
    const index = indexOfNumbered(name);
    if (index !== undefined) return item[index];
    const values = item.flatMap((element) => fieldOf(element, name));
    return values.some((value) => value !== undefined) ? values : undefined;
  }
  if (Object.hasOwn(item, name)) return item[name];
  const names = Object.keys(item);
  const matches = positionsOf(name, names).map((i) => names[i]);
  if (matches.length > 1) {
    throw new Problem(`has fields ${nameList(matches)}; spell one exactly with --column`);
  }
  if (matches.length === 1) return item[matches[0]];
  const dot = name.indexOf('.');
  return dot < 0 ? undefined : fieldOf(fieldOf(item, name.slice(0, dot)), name.slice(dot + 1));
}

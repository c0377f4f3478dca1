import { columnOf, positionsOf } from './cells.ts';
import type { JsonPiece } from './json-pieces.ts';
import { Ledger } from './ledger.ts';
import { excerpt, nameList, Problem } from './messages.ts';
import type { KeyFileOptions } from './options.ts';

type JsonFields = Record<string, unknown>;

/** The one field of an object that stands for a number, and holds its digits. */
export const asWritten = 'mapcheck: a number as written';

/** The values at one path, such as `data.items`, and the keys that they give. */
class JsonPlace {
  readonly path: string[];
  readonly ledger: Ledger;
  /** How many values had the field, and whether they are records rather than a wrapper. */
  found = 0;
  isList = false;
  /** The first names seen here, for a message. */
  readonly names = new Set<string>();
  readonly below = new Map<string, JsonPlace>();
  /** It stops the run only if this place is the one chosen. */
  problem?: Problem;

  constructor(path: string[], ledger: Ledger) {
    this.path = path;
    this.ledger = ledger;
  }
}

/**
 * Looks for the `--column` field at every depth, since a stream does not say ahead which list holds
 * the records. Each place keeps its own ledger, and one is chosen at the end.
 */
export class FieldSearch {
  private readonly options: KeyFileOptions;
  private readonly places: JsonPlace[];
  private readonly top: JsonPlace;
  private piece = { line: 0, text: '', isWhole: true };

  constructor(ledger: Ledger) {
    this.options = ledger.options;
    this.top = new JsonPlace([], ledger);
    this.places = [this.top];
  }

  read(items: unknown[], { line, text, before, after }: JsonPiece, isList: boolean): void {
    this.piece = { line, text: text.trim(), isWhole: before + after === '' };
    const { column, fieldNames } = this.options;
    for (const item of items) {
      if (column !== undefined) this.search(item, this.top, isList);
      else if (fieldNames) this.add(item, this.top);
      else this.unwrap(item, this.top);
    }
  }

  /** The outermost list that has the field. A wrapper's own field counts only if no list has it. */
  choose(): Ledger {
    const { column } = this.options;
    const having = this.places.filter(({ found }) => found > 0);
    having.sort((a, b) => a.path.length - b.path.length);
    const lists = having.filter(({ isList, found }) => isList || found > 1);
    const [chosen] = [...lists, ...having];
    if (column === undefined || this.piece.line === 0) return this.top.ledger;
    if (chosen === undefined) {
      const names = this.places.flatMap(({ path, names }) =>
        [...names].map((name) => [...path, name].join('.')),
      );
      if (names.length === 0) throw new Problem('holds plain values with no fields; drop --column');
      throw new Problem(
        `has no field ${excerpt(column)}; choose one of ${nameList(names)} with --column`,
      );
    }
    const flag = ({ path }: JsonPlace): string => `--column ${[...path, column].join('.')}`;
    const apart = lists.filter(({ path }) => chosen.path.some((name, i) => name !== path[i]));
    if (apart.length > 0) {
      const flags = [chosen, ...apart.slice(0, 5)].map(flag).join(' or ');
      throw new Problem(`has the field ${excerpt(column)} in several lists; choose ${flags}`);
    }
    if (chosen.problem) throw chosen.problem;
    // Names in a path may be keys themselves, so they stay out of the note's text.
    const other =
      lists.find((it) => it !== chosen && it.isList) ??
      having.find((it) => it.path.length < chosen.path.length);
    if (other !== undefined || chosen.path.includes('*')) {
      const text = 'The field is in more than one place; a dotted --column chooses among them.';
      chosen.ledger.note(text, `Read as ${flag(chosen)}${other ? `, not ${flag(other)}` : ''}`);
    }
    return chosen.ledger;
  }

  private search(value: unknown, place: JsonPlace, isList: boolean): void {
    place.isList ||= isList;
    const field = fieldOf(value, this.options.column ?? '');
    const isSettled = place.found > 1;
    if (field !== undefined) place.found += Array.isArray(field) ? Math.max(1, field.length) : 1;
    try {
      // One piece of a wrapper may lack a field that another has.
      if (field !== undefined || isList || this.piece.isWhole) this.add(field, place);
    } catch (error) {
      if (!(error instanceof Problem) || place.ledger.count > 1000) throw error;
      place.problem ??= error;
    }
    if (isSettled || !hasFields(value)) return;
    const names = namesOf(value);
    for (const name of names) if (place.names.size < 100) place.names.add(name);
    if (Array.isArray(value)) return;
    const isMap = place.below.has('*') || place.below.size > 100 || isMapOfRecords(value);
    for (const name of names) {
      const inner = value[name];
      if (!hasFields(inner)) continue;
      const below = this.below(place, isMap ? '*' : name);
      if (!Array.isArray(inner)) this.search(inner, below, isMap);
      else for (const element of inner) this.search(element, below, true);
    }
  }

  /** With no `--column`, there must be only one field to choose at each level. */
  private unwrap(value: unknown, place: JsonPlace): void {
    if (!hasFields(value)) {
      this.add(value, this.top);
      return;
    }
    for (const name of namesOf(value)) place.names.add(name);
    if (place.names.size > 1) {
      throw new Problem(
        `has ${place.names.size} fields (${nameList([...place.names])}); choose one with --column, ` +
          (Array.isArray(value)
            ? "or all with --column '*'"
            : 'or take their names as the keys with --field-names'),
      );
    }
    const [inner] = Object.values(value);
    for (const it of Array.isArray(inner) ? inner : [inner]) this.unwrap(it, this.below(place, ''));
  }

  private add(value: unknown, place: JsonPlace): void {
    const { ledger } = place;
    const { line } = this.piece;
    const { keyType, fieldNames } = this.options;
    if (Array.isArray(value)) for (const element of value) this.add(element, place);
    else if (value === null || value === undefined || (value === '' && keyType === 'number')) {
      ledger.leaveOut('noKey', this.piece);
    } else if (fieldNames && hasFields(value))
      for (const name of namesOf(value)) ledger.add(name, line);
    else if (typeof value === 'string') ledger.add(value, line);
    else if (typeof value === 'number') ledger.add(`${value}`, line, 'point');
    else if (isNumber(value)) ledger.add(value[asWritten], line, 'point');
    else {
      const shown = JSON.stringify(value, (_, it) => (isNumber(it) ? Number(it[asWritten]) : it));
      throw new Problem(
        `line ${line}: ${excerpt(shown)} is not a string or a number; ` +
          `choose a field in it, or all as in --column '${this.options.column ?? 'name'}.*', or add --field-names`,
      );
    }
  }

  private below(place: JsonPlace, name: string): JsonPlace {
    const known = place.below.get(name);
    if (known !== undefined) return known;
    const added = new JsonPlace(
      [...place.path, name],
      new Ledger(this.options, place.ledger.limits),
    );
    place.below.set(name, added);
    this.places.push(added);
    return added;
  }
}

function isNumber(value: unknown): value is Record<typeof asWritten, string> {
  return typeof value === 'object' && value !== null && asWritten in value;
}

function hasFields(value: unknown): value is JsonFields {
  return typeof value === 'object' && value !== null && !isNumber(value);
}

/** An array's elements go by their numbers, from 1, as the columns of a table do. */
function namesOf(item: JsonFields): string[] {
  return Array.isArray(item) ? item.map((_, i) => `${i + 1}`) : Object.keys(item);
}

/** As in `{"u1": {"email": "a"}, "u2": {"email": "b"}}`, where the names are data. */
function isMapOfRecords(value: JsonFields): boolean {
  const records = Object.values(value);
  if (records.length < 2 || !records.every(hasFields)) return false;
  const isAlike = (name: string): boolean => records.every((record) => name in record);
  return (
    records.length > 30 || Object.keys(Array.isArray(records[0]) ? {} : records[0]).some(isAlike)
  );
}

/** A field by its name, or by a dotted path such as `user.email`, which goes through lists. */
function fieldOf(item: unknown, name: string): unknown {
  if (!hasFields(item)) return undefined;
  if (name === '*') return Object.values(item);
  if (Array.isArray(item)) {
    const { index } = columnOf(name);
    if (index !== undefined && !item.every(Array.isArray)) return item[index];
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

import { isUtf8 } from 'node:buffer';
import { Problem } from './messages.ts';

const saveAsCsv = 'save it as CSV';
const exportKeys = 'export the keys as text, CSV or JSON';
const unpackWith = (tool: string): string =>
  `unpack it, or pipe it in: ${tool} FILE | mapcheck keys -`;

/** How each kind of file starts, with its bytes read as Latin-1. */
const signatures: [start: string | RegExp, kind: string, fix: string][] = [
  ['PK\x03\x04', 'a zip archive', 'unpack it'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook or another Office document', saveAsCsv],
  ['\x1f\x8b', 'compressed with gzip', unpackWith('gzip -dc')],
  ['\xfd7zXZ\0', 'compressed with xz', unpackWith('xz -dc')],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', unpackWith('zstd -dc')],
  [/^BZh\d1AY&SY/, 'compressed with bzip2', unpackWith('bzip2 -dc')],
  ['7z\xbc\xaf', 'a 7-Zip archive', 'unpack it'],
  [/^.{257}ustar[\0 ]|^.{99}\0[0-7 \0]{48}[0-7 ]{6}[\0 ]{2}/s, 'a tar archive', 'unpack it'],
  [/^(Rar!.\W|!<arch>\n|07070[12][\dA-Fa-f]{104})/s, 'an archive', 'unpack it'],
  ['SQLite format 3\0', 'an SQLite database', exportKeys],
  ['PAR1\x15', 'a Parquet file', exportKeys],
  ['%PDF-', 'a PDF document', exportKeys],
  ['{\\rtf1', 'a rich text document', 'save it as plain text'],
  ['\x89PNG', 'a PNG image', exportKeys],
  ['\xff\xd8\xff', 'a JPEG image', exportKeys],
  ['<?xml ', 'an XML document', exportKeys],
  [/^<!doctype html/i, 'a web page', exportKeys],
];

const spreadsheets: [extension: RegExp, inZip: string, kind: string][] = [
  [/\.xls[xmb]?$/i, 'xl/', 'an Excel spreadsheet'],
  [/\.f?ods$/i, 'opendocument.spreadsheet', 'an OpenDocument spreadsheet'],
  [/\.numbers$/i, 'Index/Document.iwa', 'a Numbers spreadsheet'],
];

/** Refuses a spreadsheet, an archive or another known kind of file, by name. */
export function refuseKnownKinds(path: string, head: Buffer): void {
  const start = head.toString('latin1');
  for (const [extension, inZip, kind] of spreadsheets) {
    const zipped = start.startsWith('PK\x03\x04') && start.includes(inZip);
    if (zipped || extension.test(path)) throw new Problem(`is ${kind}; ${saveAsCsv}`);
  }
  for (const [signature, kind, fix] of signatures) {
    const matches =
      typeof signature === 'string' ? start.startsWith(signature) : signature.test(start);
    if (matches) throw new Problem(`is ${kind}; ${fix}`);
  }
}

/** Refuses bytes that are not text in any one-byte encoding or in UTF-8. A NUL may end a key. */
export function refuseBinary(head: Buffer): void {
  const lastEnd = Math.max(...['\n', '\r', '\0'].map((end) => head.lastIndexOf(end)));
  const oddNul =
    head.includes('\0\0\0') || (head.includes(0) && !isUtf8(head.subarray(0, lastEnd)));
  const controls = head.filter(isControl).length;
  if (oddNul || (controls > 3 && controls > head.length / 20)) {
    throw new Problem(`is a binary file; ${exportKeys}, or name its encoding with --encoding`);
  }
}

/** Control characters other than NUL, white space and escape, which all turn up in real text. */
export function isControl(code: number): boolean {
  return code > 0 && code < 32 && code !== 27 && (code < 9 || code > 13);
}

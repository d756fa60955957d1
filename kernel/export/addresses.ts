/** What the images and links of a Markdown cell must point to, once the page has left the notebook's folder. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { TextCell } from '../notebook';
import { decoded } from './content';

/** Where a notebook lies among other files. */
export interface Surroundings {
  /** The folder from which its relative addresses start. */
  folder: string;
  /** The address of the page made from the notebook at an absolute path, if there is one. */
  pageOf?: (notebook: string) => string | undefined;
}

const IMAGE_TYPES: Record<string, string> = {
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
};

/** `[text](address)`, `[label]: address` and the attributes of HTML. What is no address names no file. */
const ADDRESS =
  /\](?:\(|:)\s*(?:<([^>\n]+)>|((?:[^\s()]|\([^\s()]*\))+))|\b(?:src|href)\s*=\s*(?:"([^"]*)"|'([^']*)')/gi;

function attachmentUrl(cell: TextCell, name: string): string | undefined {
  const entries = Object.entries(cell.attachments?.[name] ?? {});
  const [type, value] = entries.find(([type]) => type.startsWith('image/')) ?? [];
  if (typeof value !== 'string') return undefined;
  // Some front ends store SVG as text, others in base 64.
  return `data:${type};base64,${value.includes('<') ? Buffer.from(value).toString('base64') : value}`;
}

function replacement(address: string, cell: TextCell, { folder, pageOf }: Surroundings): string | undefined {
  if (address.startsWith('attachment:'))
    return attachmentUrl(cell, decoded(address.replace('attachment:', '')));
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return undefined;
  const [, name, rest] = address.match(/^([^#?]*)(.*)$/s)!;
  const file = path.resolve(folder, decoded(name));
  const type = IMAGE_TYPES[path.extname(file).toLowerCase()];
  if (type && fs.existsSync(file) && fs.statSync(file).isFile())
    return `data:${type};base64,${fs.readFileSync(file, 'base64')}`;
  const page = pageOf?.(file);
  return page && page + rest;
}

/** Replacements for those addresses in a cell that name an image or an exported notebook. */
export function addressesIn(cell: TextCell, surroundings: Surroundings): Record<string, string> {
  const addresses = [...cell.source.matchAll(ADDRESS)].map((match) => match.slice(1).join(''));
  return Object.fromEntries(
    addresses.flatMap((address) => {
      const target = replacement(address, cell, surroundings);
      return target ? [[decoded(address), target]] : [];
    }),
  );
}

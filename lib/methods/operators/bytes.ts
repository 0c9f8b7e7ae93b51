import { isBytes } from '../../json/bytes.js';
import { grow } from '../../runtime/charges.js';
import { type Behaviour, define, type MethodDefinition } from '../../runtime/method.js';
import type { Site } from '../../runtime/site.js';
import type { SchemaNode } from '../../schema/tree.js';
import type { Shapes, ShapeSite } from '../../shape/describer.js';
import { BYTES, STRING, union } from '../../shape/sets.js';
import { type Charset, findCharset, LATIN_1, UTF_8 } from '../../text/charsets.js';
import { type CodecName, findCodec } from '../../text/codecs.js';
import { textOf } from '../../text/text-of.js';
import { operatorShapes, TEXT_GIVEN } from './operator-shape.js';
import { collecting, composing, onText } from './operator.js';

function toBytes(value: unknown, charset: Charset): Uint8Array | undefined {
  if (isBytes(value)) return value;
  const text = textOf(value);
  return text === undefined ? undefined : charset.encode(text);
}

function coded(site: Site, node: SchemaNode, name: CodecName): Behaviour {
  const codec = findCodec(name);
  const code = `${name.replace('url', '').toUpperCase()}_VALUE`;
  if (site.direction === 'compose') {
    return composing(site, site.inner(node, { made: true }), (value, run) => {
      const bytes = toBytes(value, UTF_8);
      if (!bytes) return site.mismatch('bytes or text', value, typeof value === 'string' ? code : 'TYPE_MISMATCH');
      return grow(site, run, bytes, () => codec.encode(bytes));
    });
  }
  const decode = (text: string): unknown => {
    try {
      return codec.decode(text);
    } catch {
      return site.mismatch(`${name} text`, text, code);
    }
  };
  return collecting(site.inner(node), onText(site, decode));
}

const SPECIMENS = ['xjson', 'Hello, world', 'a'];

function codedShapes(site: ShapeSite<{ inner: SchemaNode }>, name: CodecName): Shapes {
  const specimens = (): string[] => SPECIMENS.map((text) => findCodec(name).encode(UTF_8.encode(text)!));
  return operatorShapes(site, {
    collected: BYTES,
    composed: union(BYTES, TEXT_GIVEN),
    notes: () => ({ format: name, specimens: specimens() }),
  });
}

function codecMethod(name: CodecName): MethodDefinition {
  return define({
    summary: `${name} text on the JSON side, bytes on the program side.`,
    args: { inner: 'schema' },
    shape: (site) => codedShapes(site, name),
    both: (site) => coded(site, site.args.inner, name),
  });
}

export const base32 = codecMethod('base32');
export const hex = codecMethod('hex');
export const uu = codecMethod('uu');

export const base64 = define({
  summary: 'base64 text on the JSON side, bytes on the program side.',
  options: { '-url': 'flag' },
  args: { inner: 'schema' },
  shape: (site) => codedShapes(site, site.has('-url') ? 'base64url' : 'base64'),
  both: (site) => coded(site, site.args.inner, site.option('-url') ? 'base64url' : 'base64'),
});

export const encoding = define({
  summary: 'Bytes in a character set on the JSON side, a string on the program side.',
  options: { '-charset': 'text' },
  args: { inner: 'schema' },
  shape: (site) => operatorShapes(site, { collected: STRING, composed: TEXT_GIVEN, setting: { bytes: true } }),
  both(site) {
    const name = site.option('-charset') ?? 'utf-8';
    const charset = site.reading('-charset', () => findCharset(name));
    if (site.direction === 'collect') {
      return collecting(site.inner(site.args.inner), (value) => {
        const bytes = toBytes(value, LATIN_1);
        return (bytes && charset.decode(bytes)) ?? site.mismatch(`bytes in ${name.trim()}`, value, 'ENCODING_VALUE');
      });
    }
    const encode = onText(site, (text, run) =>
      grow(
        site,
        run,
        text,
        () => charset.encode(text) ?? site.mismatch(`text that ${name.trim()} can hold`, text, 'ENCODING_VALUE'),
      ),
    );
    return composing(site, site.inner(site.args.inner, { bytes: true, made: true }), encode);
  },
});

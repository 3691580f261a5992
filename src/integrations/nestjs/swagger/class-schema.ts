import { type Class, type JsonType, type MemberContract, contractOf } from '../../../index.js';
import type { JsonSchema } from '../../../schema/index.js';
import { type Member, Runner, rulesOf } from '../../../seam/index.js';
import { pluginProperties } from '../../foreign/decorated-fields.js';
import { demandsValue } from '../../foreign/validators.js';
import { listedKeys, staysText } from '../whitelist.js';
import { annotated, orNullIf, takesNull, withoutNull } from './annotate.js';
import type { Components, Direction, Schemas } from './components.js';
import { merged, withoutCoercion } from './merge.js';
import { claimsFor, documentedKeys, isHidden, schemaNameOf } from './metadata.js';
import { withDepth } from './nesting.js';

const kindOf = ({ type }: MemberContract): string | undefined => (type as Partial<JsonType> | undefined)?.kind;

/** Whether the class itself says that a member may be missing, as opposed to saying nothing. */
const mayBeAbsent = (member: Member, direction: Direction): boolean =>
  (member.isOfContract ? !member.needsValue : kindOf(member) === 'optional') ||
  (direction === 'output' && !!member.omit);

/** The same for `null`, which a member of any other class takes for want of a rule. */
const mayBeNull = (member: Member): boolean => member.isOfContract || kindOf(member) === 'nullable';

/** Whether a request has a documented member that no pipe reads: a file, which Multer takes, or one that it must not send. */
const isBesideBody = (schema: JsonSchema | undefined): boolean =>
  !!schema && (!!schema.readOnly || schema.format === 'binary' || isBesideBody(schema.items as JsonSchema | undefined));

const asText = (wire: JsonSchema, isOld: boolean): JsonSchema =>
  orNullIf(takesNull(wire), wire.format === 'date-time' ? withoutNull(wire) : { type: 'string' }, isOld);

/** The schema of a class: its wire form, with what the user wrote wherever the wire does not differ. */
export function classSchema(
  type: Class,
  wire: JsonSchema,
  direction: Direction,
  wires: Schemas,
  components: Components,
): JsonSchema {
  const { options, isOld, hasWhitelist } = components;
  const written: JsonSchema = components.written[schemaNameOf(type)] ?? {};
  const schema = annotated(wire, written);
  const { members, converter } = contractOf(type, options);
  const isByMembers = wire.properties ?? (wire.type === 'object' && !converter && !wire.oneOf && !wire.anyOf);
  if (!isByMembers) return schema;

  const isInput = direction === 'input';
  const properties = { ...wire.properties };
  const required = new Set(wire.required);
  const known = new Map(members.map((member) => [member.key, member]));
  // Any route may ask for a group, and so send its members.
  const groups = options.groups ?? (isInput ? undefined : rulesOf(type).groups);
  const { resolver } = new Runner('withWireSchemas', { ...options, groups });
  const listed = isInput && hasWhitelist ? listedKeys(type) : undefined;

  for (const key of new Set([...documentedKeys(type), ...Object.keys(pluginProperties(type)), ...known.keys()])) {
    const member = rulesOf(type).memberAt(key, resolver);
    if (!member || member.path.length > 1 || member.flatten || member.extensionData) continue;
    const { name } = member;
    const claims = claimsFor(type, key, written);
    const isUsed = (isInput ? member.isRead : member.isWritten) && (member.isDeclared || !(key in type.prototype));
    // The wire form lacks a member of a group, and a field that no new instance shows.
    const found = properties[name] ?? (claims && isUsed ? {} : undefined);
    if (!found || (!isUsed && !found.readOnly)) continue;
    if (isHidden(type, key, !!written.properties) || (listed?.has(key) === false && !isBesideBody(claims?.schema))) {
      delete properties[name];
      required.delete(name);
      continue;
    }
    // A member keeps `null` where it has no initial value, so only the input can satisfy its validators.
    const keepsNull = known.get(key)?.keepsNull ?? member.keepsNull;
    const isDemanded = isInput && keepsNull && demandsValue(type, key);
    const refusesNull = isDemanded || (!!claims && !takesNull(claims.schema) && !mayBeNull(member));
    const read = listed && known.has(key) && staysText(type, known.get(key)!) ? asText(found, isOld) : found;
    const own =
      kindOf(member) === 'Type'
        ? withoutCoercion(withDepth(read, claims?.schema, wires, isOld), claims?.schema, isOld)
        : read;
    const isNullable = keepsNull && !refusesNull;
    properties[name] = merged(refusesNull ? withoutNull(own) : own, claims?.schema, direction, components, isNullable);
    const isInGroup = !isInput && known.get(key)?.isWritten === false;
    if (isDemanded || (claims?.isRequired && isUsed && !isInGroup && !mayBeAbsent(member, direction)))
      required.add(name);
  }
  const { required: _, ...rest } = schema;
  return { ...rest, properties, ...(required.size > 0 && { required: [...required] }) };
}

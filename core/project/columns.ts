// Values to and from the columns of a project file. Nothing read is trusted.
import type { ZodMiniType } from 'zod/mini';

/** The file holds what Ramify cannot have written. The message completes "… is damaged: ". */
export class Damage extends Error {}

/** Every platform that Ramify runs on is little-endian, so an array's own bytes are the stored ones. */
export function toBlob(numbers: Float64Array | Int32Array): Buffer {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** The blobs' bytes one after another, aligned for any typed array. */
export function joinBlobs(blobs: readonly Uint8Array[]): ArrayBuffer {
  const joined = new Uint8Array(blobs.reduce((size, blob) => size + blob.length, 0));
  let offset = 0;
  for (const blob of blobs) {
    joined.set(blob, offset);
    offset += blob.length;
  }
  return joined.buffer;
}

export function checkSize(blob: unknown, size: number, what: string): void {
  if (!(blob instanceof Uint8Array) || blob.length !== size) throw new Damage(`${what} has the wrong length`);
}

export function toDoubles(blob: Uint8Array, what: string, count = Math.floor(blob?.length / 8)): Float64Array {
  checkSize(blob, 8 * count, what);
  return new Float64Array(joinBlobs([blob]));
}

/** JSON in which NaN, the infinities and −0 are written `{"$number": "NaN"}`. */
export function toJson(data: unknown, writeArray = (numbers: Float64Array): unknown => [...numbers]): string {
  return JSON.stringify(data, (_, value: unknown) => {
    if (value instanceof Float64Array) return writeArray(value);
    if (Object.is(value, -0)) return { $number: '-0' };
    return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
}

export function checked<Value>(schema: ZodMiniType<Value>, value: unknown, what: string): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new Damage(`${what} cannot be read`);
  return result.data;
}

function parseJson(text: string, what: string, revive = (value: unknown): unknown => value): unknown {
  try {
    return JSON.parse(text, (_, value: { $number?: unknown } | null) =>
      typeof value?.$number === 'string' ? Number(value.$number) : revive(value),
    );
  } catch {
    throw new Damage(`${what} cannot be read`);
  }
}

export function fromJson<Value>(schema: ZodMiniType<Value>, text: string, what: string): Value {
  return checked(schema, parseJson(text, what), what);
}

/** JSON in which each Float64Array is written `{"$doubles": LENGTH}`, and a blob of those arrays in the same order. */
export function toPacked(data: unknown): [text: string, blob: Buffer] {
  const blobs: Buffer[] = [];
  const text = toJson(data, (numbers) => {
    blobs.push(toBlob(numbers));
    return { $doubles: numbers.length };
  });
  return [text, Buffer.concat(blobs)];
}

export function fromPacked<Value>(schema: ZodMiniType<Value>, text: string, blob: Uint8Array, what: string): Value {
  let offset = 0;
  const data = parseJson(text, what, (value) => {
    const length = (value as { $doubles?: unknown } | null)?.$doubles;
    return typeof length === 'number' ? toDoubles(blob.subarray(offset, (offset += 8 * length)), what, length) : value;
  });
  checkSize(blob, offset, what);
  return checked(schema, data, what);
}

// Messages on the WebSocket are MessagePack, with typed arrays as their raw bytes. Browser-safe.
import { decode as unpack, encode as pack, ExtensionCodec } from '@msgpack/msgpack';

const extensionCodec = new ExtensionCodec();
[Float64Array, Int32Array].forEach((TypedArray, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof TypedArray ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the bytes.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  }),
);

/** A property that is undefined is left out; undefined in an array becomes null. */
export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  return pack(message, { extensionCodec, ignoreUndefined: true });
}

export function decode(bytes: Uint8Array): unknown {
  // Every element takes a byte at least, so a longer array is a lie that would only reserve memory.
  return unpack(bytes, { extensionCodec, maxArrayLength: bytes.length });
}

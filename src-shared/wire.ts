/** Messages as bytes: MessagePack, extended so that typed arrays travel as they lie in memory. */
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

interface Context {
  /** The contents of a message's large arrays, in the order in which they occur, if they travel ahead of it. */
  readonly bulk?: Uint8Array[];
}

/** The code with which a server closes its sockets when it ends on purpose. */
export const HOST_ENDED = 4000;

/** A window receives this much in a millisecond or two. */
const PIECE_BYTES = 1 << 20;
/** No MessagePack begins with this byte. In a piece it is followed by the size of the array and the piece's place in it. */
const PIECE_MARK = 0xc1;
const HEADER_BYTES = 9;
/** Added to the type of an array that has gone ahead. */
const AHEAD = 64;

const extensionCodec = new ExtensionCodec<Context>();

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

for (const [type, TypedArray] of [Float64Array, Int32Array, Float32Array].entries()) {
  const goesAhead = (array: ArrayBufferView, bulk: Context['bulk']): boolean =>
    Boolean(bulk) && array.byteLength > PIECE_BYTES / 4;
  extensionCodec.register({
    type,
    encode: (value, { bulk }) => (value instanceof TypedArray && !goesAhead(value, bulk) ? bytesOf(value) : null),
    // The copy aligns the data, which may start at any byte of the message.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  });
  extensionCodec.register({
    type: type + AHEAD,
    encode: (value, { bulk }) => (value instanceof TypedArray && bulk?.push(bytesOf(value)) ? new Uint8Array() : null),
    decode(_bytes, _type, { bulk }) {
      const bytes = bulk?.shift();
      if (!bytes) throw new Error('A message came without its arrays');
      return new TypedArray(bytes.buffer as ArrayBuffer);
    },
  });
}

extensionCodec.register({
  type: 127,
  encode: (value) => (value instanceof Error ? new TextEncoder().encode(value.message) : null),
  decode: (bytes) => new Error(new TextDecoder().decode(bytes)),
});

const encodeWith = (message: unknown, context: Context): Uint8Array<ArrayBuffer> =>
  encode<Context>(message, { extensionCodec, context, ignoreUndefined: true });

/** An undefined property is left out. Any other undefined arrives as null. */
export const encodeMessage = (message: unknown): Uint8Array<ArrayBuffer> => encodeWith(message, {});

export const decodeMessage = (bytes: Uint8Array): unknown => decode<Context>(bytes, { extensionCodec, context: {} });

/** A message as frames, none of which holds up a window for long: its large arrays in pieces, and then the rest. */
export function encodeFrames(message: unknown): Uint8Array<ArrayBuffer>[] {
  const bulk: Uint8Array[] = [];
  const rest = encodeWith(message, { bulk });
  const frames: Uint8Array<ArrayBuffer>[] = [];
  for (const bytes of bulk) {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const piece = bytes.subarray(at, at + PIECE_BYTES);
      const frame = new Uint8Array(HEADER_BYTES + piece.length);
      const header = new DataView(frame.buffer);
      header.setUint8(0, PIECE_MARK);
      header.setUint32(1, bytes.length);
      header.setUint32(5, at);
      frame.set(piece, HEADER_BYTES);
      frames.push(frame);
    }
  }
  return [...frames, rest];
}

/** Gives the function that takes frames in order. A whole message counts as one frame. */
export function frameDecoder(onMessage: (message: unknown) => void): (frame: Uint8Array) => void {
  const bulk: Uint8Array[] = [];
  return (frame) => {
    if (frame[0] !== PIECE_MARK)
      return onMessage(decode<Context>(frame, { extensionCodec, context: { bulk: bulk.splice(0) } }));
    const header = new DataView(frame.buffer, frame.byteOffset);
    const at = header.getUint32(5);
    if (at === 0) bulk.push(new Uint8Array(header.getUint32(1)));
    bulk[bulk.length - 1].set(frame.subarray(HEADER_BYTES), at);
  };
}

/** Reads a video that the page has saved, for the tests in each browser. */

import { BufferSource, EncodedPacketSink, Input, MP4, WEBM } from "mediabunny";

const FRAME_RATE = 30;
/** What a whole video has: five seconds, with both ends. */
export const EVERY_FRAME = Array.from({ length: 5 * FRAME_RATE + 1 }, (_, number) => number);

/** The time at which each frame is shown, counted in frames, in increasing order. */
export async function frameNumbers(file: Uint8Array): Promise<number[]> {
  const track = await new Input({ source: new BufferSource(file), formats: [MP4, WEBM] }).getPrimaryVideoTrack();
  if (!track) throw new Error("The file has no video in it.");
  const numbers: number[] = [];
  for await (const { timestamp } of new EncodedPacketSink(track).packets())
    numbers.push(Math.round(timestamp * FRAME_RATE));
  return numbers.sort((a, b) => a - b);
}

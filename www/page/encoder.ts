/** Pictures to a video file, by the browser's own encoder. */

/*! Mediabunny: (c) Vanilagy and contributors, MPL-2.0. Its source is at https://www.npmjs.com/package/mediabunny */

import {
  BufferTarget,
  CanvasSource,
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  Quality,
  type VideoEncodingConfig,
  WebMOutputFormat,
} from "mediabunny";

export const FRAME_RATE = 30;
const BITS_PER_SECOND = 8e6;
/** H.264 in its high and baseline profiles, which every slide program plays, and then VP9 and VP8. */
const CODECS = [
  { codec: "avc", fullCodecString: "avc1.640028" },
  { codec: "avc", fullCodecString: "avc1.420028" },
  { codec: "vp9", fullCodecString: "vp09.00.40.08" },
  { codec: "vp8", fullCodecString: "vp8" },
] as const;

export interface Recorder {
  extension: "mp4" | "webm";
  /** Takes what the canvas shows as the next frame. */
  add(): Promise<void>;
  finish(): Promise<Blob>;
}

async function supported({ width, height }: HTMLCanvasElement): Promise<VideoEncodingConfig> {
  // WebKitGTK 2.50 crashes if it is asked about encoders before it has started GStreamer, which this makes it do.
  document.createElement("video").canPlayType("video/mp4");
  const quality = new Quality({ bitrate: BITS_PER_SECOND });
  for (const { codec, fullCodecString } of CODECS) {
    if (await canEncodeVideo(codec, { width, height, frameRate: FRAME_RATE, quality, fullCodecString }))
      return { codec, fullCodecString, quality, keyFrameInterval: 1 };
  }
  throw new Error(
    isSecureContext
      ? "This browser has no video encoder that a page can use. A current Chrome, Edge, Firefox or Safari has one."
      : "Browsers make videos only on pages that come by https or from a file. Share can save this page as a file.",
  );
}

/**
 * Frames are evenly spaced in the file, however long each takes to make. The encoder lasts until `signal` aborts.
 * If it fails or loses a frame, the recorder throws, and gives no file.
 */
export async function record(canvas: HTMLCanvasElement, signal: AbortSignal): Promise<Recorder> {
  const config = await supported(canvas);
  signal.throwIfAborted();
  const extension = config.codec === "avc" ? "mp4" : "webm";
  const format = extension === "mp4" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const frames = { added: 0, encoded: 0 };
  const source = new CanvasSource(canvas, { ...config, onEncodedPacket: () => frames.encoded++ });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  signal.addEventListener("abort", () => output.state === "finalized" || output.cancel());

  /** Whatever goes wrong after the user has cancelled is no failure. */
  const attempt = async (work: () => Promise<void>) => {
    try {
      await work();
    } catch (error) {
      signal.throwIfAborted();
      throw new Error(`The browser's video encoder failed, so no video was saved. ${(error as Error).message}`);
    }
    signal.throwIfAborted();
  };
  await attempt(() => output.start());
  return {
    extension,
    add: () => attempt(() => source.add(frames.added++ / FRAME_RATE, 1 / FRAME_RATE)),
    async finish() {
      await attempt(async () => {
        await output.finalize();
        if (frames.encoded < frames.added) throw new Error(`It gave ${frames.encoded} frames of ${frames.added}.`);
      });
      return new Blob([output.target.buffer as ArrayBuffer], { type: `video/${extension}` });
    },
  };
}

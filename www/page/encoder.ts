/** Pictures to a video file, by the browser's own encoder. */

/*! mp4-muxer and webm-muxer: Copyright (c) Vanilagy, under the MIT licence. */

import * as mp4 from "mp4-muxer";
import * as webm from "webm-muxer";

export const FRAME_RATE = 30;
const BITS_PER_SECOND = 8e6;
/** H.264 in its high and baseline profiles, which every slide program plays, and then VP9 and VP8. */
const CODECS = ["avc1.640028", "avc1.420028", "vp09.00.40.08", "vp8"];

export interface Recorder {
  extension: "mp4" | "webm";
  /** Takes what the canvas shows as the next frame. */
  add(): Promise<void>;
  finish(): Promise<Blob>;
}

function container({ codec, width, height }: VideoEncoderConfig) {
  const video = { width, height, frameRate: FRAME_RATE };
  if (codec.startsWith("avc")) {
    const target = new mp4.ArrayBufferTarget();
    const muxer = new mp4.Muxer({ target, video: { ...video, codec: "avc" }, fastStart: "in-memory" });
    return { extension: "mp4", target, muxer } as const;
  }
  const target = new webm.ArrayBufferTarget();
  const muxer = new webm.Muxer({ target, video: { ...video, codec: codec === "vp8" ? "V_VP8" : "V_VP9" } });
  return { extension: "webm", target, muxer } as const;
}

async function supported({ width, height }: HTMLCanvasElement): Promise<VideoEncoderConfig> {
  for (const codec of typeof VideoEncoder === "function" ? CODECS : []) {
    const config = { codec, width, height, bitrate: BITS_PER_SECOND, framerate: FRAME_RATE };
    if ((await VideoEncoder.isConfigSupported(config).catch(() => undefined))?.supported) return config;
  }
  throw new Error(
    isSecureContext
      ? "This browser has no video encoder that a page can use. A current Chrome, Edge, Firefox or Safari has one."
      : "Browsers make videos only on pages that come by https or from a file. Share can save this page as a file.",
  );
}

/** Frames are evenly spaced in the file, however long each takes to make. The encoder lasts until `signal` aborts. */
export async function record(canvas: HTMLCanvasElement, signal: AbortSignal): Promise<Recorder> {
  const config = await supported(canvas);
  signal.throwIfAborted();
  const { extension, target, muxer } = container(config);
  let [count, failure]: [number, Error?] = [0];
  const encoder = new VideoEncoder({
    output: (chunk, about) => muxer.addVideoChunk(chunk, about),
    error(error) {
      failure = new Error(`The browser's video encoder failed. ${error.message}`);
    },
  });
  encoder.configure(config);
  signal.addEventListener("abort", () => encoder.state === "closed" || encoder.close());
  const check = () => {
    signal.throwIfAborted();
    if (failure) throw failure;
  };
  return {
    extension,
    async add() {
      check();
      const duration = 1e6 / FRAME_RATE;
      const frame = new VideoFrame(canvas, { timestamp: Math.round(count * duration), duration: Math.round(duration) });
      encoder.encode(frame, { keyFrame: count++ % FRAME_RATE === 0 });
      frame.close();
      // Frames that wait take 8 MB each.
      while (encoder.encodeQueueSize > 2) await new Promise((resolve) => setTimeout(resolve, 5));
    },
    async finish() {
      check();
      await encoder.flush();
      muxer.finalize();
      return new Blob([target.buffer], { type: `video/${extension}` });
    },
  };
}

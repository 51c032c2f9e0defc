/** Canvases as PNG files that know their size on paper. */

/** Where the signature and the header chunk of every PNG end. */
const HEADER_END = 33;

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** The chunk `pHYs`: its length and name, pixels per unit along x and y, 1 for the metre, and a checksum. */
function resolutionChunk(pixelsPerMetre: number): ArrayBuffer {
  const bytes = new Uint8Array(21);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, 9);
  bytes.set(new TextEncoder().encode("pHYs"), 4);
  view.setUint32(8, pixelsPerMetre);
  view.setUint32(12, pixelsPerMetre);
  view.setUint8(16, 1);
  view.setUint32(17, crc32(bytes.subarray(4, 17)));
  return bytes.buffer;
}

export async function asPng(canvas: HTMLCanvasElement, dotsPerInch: number): Promise<Blob> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The browser could not make the picture.");
  const file = new DataView(await blob.arrayBuffer());
  const parts = [blob.slice(0, HEADER_END), resolutionChunk(Math.round(dotsPerInch / 0.0254))];
  // The browser may have recorded a resolution of its own.
  for (let start = HEADER_END, end = 0; start < blob.size; start = end) {
    end = start + 12 + file.getUint32(start);
    const name = new TextDecoder().decode(file.buffer.slice(start + 4, start + 8));
    if (name === "IDAT") return new Blob([...parts, blob.slice(start)], { type: blob.type });
    if (name !== "pHYs") parts.push(blob.slice(start, end));
  }
  return blob;
}

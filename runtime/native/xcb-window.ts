import { copyFromDriver } from '../call/driver-arena.js';
import { mismatchError } from '../codec/codec-error.js';
import type { Signature, WordType } from '../call/driver.js';
import { openFirstLibrary, withAddressOf, withCString, type Ffi } from './ffi.js';
import { hostFfi } from './host.js';

export interface XcbWindowOptions {
  readonly width: number;
  readonly height: number;
  /** Such as `:0`. The default is the `DISPLAY` that the process started with. */
  readonly display?: string;
}

/** A bare X11 window. `connection` and `window` are what `VkXcbSurfaceCreateInfoKHR` takes. */
export interface XcbWindow {
  readonly connection: bigint;
  readonly window: number;
  /** The current size, or `undefined` once the window is closed. */
  extent(): { width: number; height: number } | undefined;
  /** Returns when the server has the request. A window manager may act on it later, or never. */
  resize(width: number, height: number): void;
  /** Destroy its surface first. */
  close(): void;
}

const c = (returns: WordType | undefined, ...params: WordType[]): Signature => ({
  params,
  returns,
});

// A cookie is a struct of one integer, which 64-bit ABIs pass as that integer.
const FUNCTIONS = {
  xcb_connect: c('pointer', 'pointer', 'pointer'),
  xcb_connection_has_error: c('int32', 'pointer'),
  xcb_disconnect: c(undefined, 'pointer'),
  xcb_get_setup: c('pointer', 'pointer'),
  xcb_generate_id: c('uint32', 'pointer'),
  // prettier-ignore
  xcb_create_window: c('uint32', 'pointer', 'uint8', 'uint32', 'uint32', 'int16', 'int16',
    'uint16', 'uint16', 'uint16', 'uint16', 'uint32', 'uint32', 'pointer'),
  xcb_map_window: c('uint32', 'pointer', 'uint32'),
  xcb_configure_window: c('uint32', 'pointer', 'uint32', 'uint16', 'pointer'),
  xcb_get_geometry: c('uint32', 'pointer', 'uint32'),
  xcb_get_geometry_reply: c('pointer', 'pointer', 'uint32', 'pointer'),
  free: c(undefined, 'pointer'),
};

// From the X11 protocol.
const FROM_PARENT = 0;
const CONFIGURE_WIDTH_AND_HEIGHT = 4 | 8;
const SETUP = { size: 40, vendorLength: 24, formatCount: 29, formatSize: 8 };
const GEOMETRY = { size: 20, width: 16, height: 18 };
const MAX_DIMENSION = 0x7fff;

/** Opens a window to present to, for tests and examples. It has no title and takes no input. */
export async function openXcbWindow(options: XcbWindowOptions): Promise<XcbWindow> {
  const { width, height, display } = options;
  checkExtent(width, height);
  const ffi = await hostFfi();
  const missing = 'libxcb was not found. On Debian or Ubuntu, run: apt install libxcb1';
  const xcb = openFirstLibrary(ffi, ['libxcb.so.1'], FUNCTIONS, missing);

  const connection = withCString(ffi, display ?? '', (name) => xcb.xcb_connect(name, 0n) as bigint);
  if (xcb.xcb_connection_has_error(connection)) {
    xcb.xcb_disconnect(connection);
    throw new Error(`No X server answers at ${display ?? 'DISPLAY'}. Set DISPLAY, or use xvfb-run`);
  }
  const root = firstRootWindow(ffi, xcb.xcb_get_setup(connection) as bigint);
  const window = xcb.xcb_generate_id(connection) as number;
  const placement = [0, 0, width, height, 0];
  // prettier-ignore
  xcb.xcb_create_window(connection, FROM_PARENT, window, root, ...placement, FROM_PARENT, FROM_PARENT, 0, 0n);
  xcb.xcb_map_window(connection, window);

  let isOpen = true;
  // A round trip, so it also waits for every request before it.
  const extent: XcbWindow['extent'] = () => {
    if (!isOpen) return undefined;
    const cookie = xcb.xcb_get_geometry(connection, window) as number;
    const reply = xcb.xcb_get_geometry_reply(connection, cookie, 0n) as bigint;
    if (!reply) return undefined;
    const geometry = copyOf(ffi, reply, GEOMETRY.size);
    xcb.free(reply);
    return {
      width: geometry.getUint16(GEOMETRY.width, true),
      height: geometry.getUint16(GEOMETRY.height, true),
    };
  };
  extent();

  return {
    connection,
    window,
    extent,
    resize(newWidth, newHeight) {
      checkExtent(newWidth, newHeight);
      if (!isOpen) throw new Error('The window is closed, so it cannot be resized');
      withAddressOf(ffi, Uint32Array.of(newWidth, newHeight), (values) =>
        xcb.xcb_configure_window(connection, window, CONFIGURE_WIDTH_AND_HEIGHT, values),
      );
      extent();
    },
    close() {
      if (isOpen) xcb.xcb_disconnect(connection);
      isOpen = false;
    },
  };
}

function checkExtent(width: number, height: number): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (Number.isInteger(side) && side >= 1 && side <= MAX_DIMENSION) continue;
    throw mismatchError(name, `an integer from 1 to ${MAX_DIMENSION}`, side);
  }
}

function copyOf({ memory }: Ffi, address: bigint, size: number): DataView {
  const bytes = new Uint8Array(size);
  copyFromDriver(memory, address, bytes);
  return new DataView(bytes.buffer);
}

/** The screens follow the vendor's name and the pixmap formats. Each starts with its root. */
function firstRootWindow(ffi: Ffi, setupAddress: bigint): number {
  const setup = copyOf(ffi, setupAddress, SETUP.size);
  const vendor = Math.ceil(setup.getUint16(SETUP.vendorLength, true) / 4) * 4;
  const formats = setup.getUint8(SETUP.formatCount) * SETUP.formatSize;
  return copyOf(ffi, setupAddress + BigInt(SETUP.size + vendor + formats), 4).getUint32(0, true);
}

import type { Storage } from './abi.js';

/** `word` is as wide as a pointer. */
type ExternalStorage = Storage | 'word';

const C_TYPES: Readonly<Record<string, ExternalStorage>> = {
  char: 'int8',
  int: 'int32',
  float: 'float32',
  double: 'float64',
  size_t: 'word',
  int8_t: 'int8',
  uint8_t: 'uint8',
  int16_t: 'int16',
  uint16_t: 'uint16',
  int32_t: 'int32',
  uint32_t: 'uint32',
  int64_t: 'int64',
  uint64_t: 'uint64',
};

/** The platform types that Vulkan holds by value. The XML gives them no size. */
const PLATFORM_TYPES: Readonly<Record<string, ExternalStorage>> = {
  // Xlib's ids are `unsigned long`, which is a word wherever Xlib runs.
  Window: 'word',
  VisualID: 'word',
  RROutput: 'word',
  xcb_window_t: 'uint32',
  xcb_visualid_t: 'uint32',
  HINSTANCE: 'word',
  HWND: 'word',
  HMONITOR: 'word',
  HANDLE: 'word',
  LPCWSTR: 'word',
  DWORD: 'uint32',
  zx_handle_t: 'uint32',
  GgpStreamDescriptor: 'uint32',
  GgpFrameToken: 'uint64',
  NvSciSyncAttrList: 'word',
  NvSciSyncObj: 'word',
  NvSciBufAttrList: 'word',
  NvSciBufObj: 'word',
};

const EXTERNAL_TYPES = new Map(Object.entries({ ...C_TYPES, ...PLATFORM_TYPES }));

/** Nothing for an opaque type, which can only be pointed to. */
export function externalStorage(name: string): ExternalStorage | undefined {
  return EXTERNAL_TYPES.get(name);
}

/** Without video.xml these are undefined; the ones that Vulkan holds by value are all enums. */
export function isVideoType(name: string): boolean {
  return name.startsWith('StdVideo');
}

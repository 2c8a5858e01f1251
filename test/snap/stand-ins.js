// The snaps that the store would provide, made of this machine's files.
import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { BASE_LIBRARY, copyInto, copyLibraries, squash, TRIPLET } from '../../tools/snap/machine-files.js';
import { writeFiles } from '../packaging/workplace.js';

const LIBRARIES = `/usr/lib/${TRIPLET}`;
/** Those of core24's programs that the snap runs. It fails here when it comes to need another. */
const PROGRAMS = 'sh bash env cat grep id ln mkdir dirname basename dbus-daemon'.split(' ');
const MOUNT_POINTS = [
  ...'dev etc home root proc sys tmp run mnt media snap var/snap var/lib/snapd var/tmp var/log'.split(' '),
  ...'usr/src usr/share usr/lib/snapd usr/lib/modules usr/lib/firmware usr/lib64 usr/sbin'.split(' '),
];

function pack(folder, metadata, fill) {
  const root = path.join(folder, metadata.name);
  writeFiles(root, { 'meta/snap.yaml': stringify({ version: '1', ...metadata }) });
  fill(root);
  squash(root, `${root}.snap`, 'none');
  fs.rmSync(root, { recursive: true });
  return `${metadata.name}.snap`;
}

function copyMatching(root, folder, pattern) {
  for (const name of fs.readdirSync(folder)) if (pattern.test(name)) copyInto(root, path.join(folder, name));
}

function fillBase(root) {
  for (const name of MOUNT_POINTS) fs.mkdirSync(path.join(root, name), { recursive: true });
  for (const name of ['bin', 'lib', 'lib64', 'sbin']) fs.symlinkSync(`usr/${name}`, path.join(root, name));
  fs.symlinkSync('../run', path.join(root, 'var/run'));
  for (const name of PROGRAMS) copyInto(root, `/usr/bin/${name}`);
  copyInto(root, '/usr/share/dbus-1/session.conf');
  copyMatching(root, LIBRARIES, BASE_LIBRARY);
  copyLibraries(root, () => true);
  fs.symlinkSync('../lib/snapd/snapctl', path.join(root, 'usr/bin/snapctl'));
}

/** Mesa's software renderer behind the gpu-2404 interface, so that nothing is drawn unless the snap uses that. */
function fillGpu(root) {
  copyMatching(root, LIBRARIES, /^lib(EGL|EGL_mesa|GL|GLESv2|OpenGL)\.so\.\d$/);
  copyMatching(root, `${LIBRARIES}/dri`, /^swrast_dri/);
  copyInto(root, '/usr/share/glvnd/egl_vendor.d/50_mesa.json');
  fs.cpSync('/usr/share/X11/locale', path.join(root, 'X11/locale'), { recursive: true });
  copyLibraries(root, (name) => !BASE_LIBRARY.test(name));
  writeFiles(root, {
    'libdrm/.keep': '',
    'drirc.d/.keep': '',
    'bin/gpu-2404-provider-wrapper': `#!/bin/sh
top=$(dirname "$0")/..
export LD_LIBRARY_PATH="$LD_LIBRARY_PATH:$top${LIBRARIES}" LIBGL_DRIVERS_PATH="$top${LIBRARIES}/dri"
export __EGL_VENDOR_LIBRARY_DIRS="$top/usr/share/glvnd/egl_vendor.d"
exec "$@"
`,
  });
}

/** Returns the names of the files made in `folder`, in the order in which to install them. */
export function packStandIns(folder, guestRoot) {
  const info = 'usr/lib/snapd/info';
  const slots = { 'gpu-2404': { interface: 'content', read: ['$SNAP'] } };
  return [
    pack(folder, { name: 'core', type: 'os' }, (root) => fs.cpSync(path.join(guestRoot, info), path.join(root, info))),
    pack(folder, { name: 'core24', type: 'base' }, fillBase),
    pack(folder, { name: 'mesa-2404', base: 'core24', slots }, fillGpu),
  ];
}

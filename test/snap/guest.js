// A small Debian with systemd and snapd, booted in a container that has no network. It needs root.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { outputOf, say } from '../../tools/setup/commands.js';
import { atEnd, missingPrograms, run, scratchFolder, start } from '../support/processes.js';

const PACKAGES = 'systemd,systemd-sysv,dbus,dbus-user-session,udev,snapd,squashfuse,fuse3';
const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'questbox');

/** Joins the cgroup $1, so that the guest's systemd manages nothing but its own processes. */
const BOOT = `echo $$ >"$1/cgroup.procs"; shift
mount -t tmpfs tmpfs /run && mount -t cgroup2 cgroup2 /sys/fs/cgroup && exec systemd-nspawn "$@"`;

/** The reason why there can be no guest here, or false. */
export const noGuest =
  (process.getuid() !== 0 && 'it needs root') ||
  (!fs.existsSync('/dev/fuse') && 'there is no /dev/fuse') ||
  missingPrograms('debootstrap', 'systemd-nspawn', 'mksquashfs');

/** The same release as this machine's, from the mirror that apt uses. It is made once. */
function pristineRoot() {
  const release = /^VERSION_CODENAME=(\w+)/m.exec(fs.readFileSync('/etc/os-release', 'utf8'))[1];
  const root = path.join(CACHE, `snapd-guest-${release}`);
  if (fs.existsSync(root)) return root;
  const sources = outputOf('apt-get', ['indextargets', '--format', '$(RELEASE) $(COMPONENT) $(REPO_URI)']);
  const mirror = new RegExp(`^${release} main (.*)`, 'm').exec(sources)?.[1];
  if (!mirror) throw new Error(`apt knows no mirror of ${release}; run "apt-get update"`);
  say(`making ${root} (first run only)`);
  fs.mkdirSync(CACHE, { recursive: true });
  const partial = fs.mkdtempSync(`${root}.partial-`);
  fs.chmodSync(partial, 0o755);
  execFileSync('debootstrap', ['--variant=minbase', `--include=${PACKAGES}`, release, partial, mirror]);
  fs.renameSync(partial, root);
  return root;
}

function freshRoot(t) {
  const root = path.join(scratchFolder(t), 'root');
  execFileSync('cp', ['-a', pristineRoot(), root]);
  // A container has no udev, and without these files snapd asks the store.
  fs.symlinkSync('/bin/true', path.join(root, 'usr/local/bin/udevadm'));
  fs.mkdirSync(path.join(root, 'var/cache/snapd'), { recursive: true });
  for (const file of ['var/cache/snapd/names', 'etc/resolv.conf']) {
    fs.rmSync(path.join(root, file), { force: true });
    fs.writeFileSync(path.join(root, file), '');
  }
  return root;
}

/** A new cgroup below this process's own. */
function freshCgroup(t) {
  const mountPoint = /^\S+ (\S+) cgroup2 /m.exec(fs.readFileSync('/proc/mounts', 'utf8'))[1];
  const own = /^0::(.*)/m.exec(fs.readFileSync('/proc/self/cgroup', 'utf8'))[1];
  const cgroup = fs.mkdtempSync(path.join(mountPoint, own, 'questbox-guest-'));
  atEnd(t, () => run(['find', cgroup, '-depth', '-type', 'd', '-delete']));
  return cgroup;
}

/** `binds` maps folders of the guest to folders of this machine. */
export async function startGuest(t, binds) {
  const root = freshRoot(t);
  const cpu = /^Cpus_allowed_list:\s*(\d+)/m.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
  const container = start(t, [
    // On more than one processor, snapd fails at random to keep a snap's mount namespace.
    ...['taskset', '-c', cpu, 'unshare', '--mount', 'sh', '-ec', BOOT, 'sh', freshCgroup(t)],
    ...['--boot', `--directory=${root}`, '--private-network', '--register=no', '--keep-unit', '--link-journal=no'],
    ...['--resolv-conf=off', '--console=pipe', '--bind=/dev/fuse'],
    ...Object.entries(binds).map(([inside, outside]) => `--bind=${outside}:${inside}`),
  ]);
  const { pid } = container.child;
  const init = await container.until(
    "the guest's systemd",
    () => outputOf('ps', ['-o', 'pid=,comm=', '--ppid', String(pid)]).match(/(\d+) systemd$/m)?.[1],
  );
  const enter = ['nsenter', '--all', `--target=${init}`];

  const guest = {
    root,
    /** Runs a command as a unit of the guest. Options of systemd-run may come first. */
    run: (...command) => run([...enter, 'systemd-run', '--quiet', '--wait', '--pipe', '--collect', ...command]),
    /** The same, but resolves to the output and throws on failure. */
    async must(...command) {
      const { status, stdout, stderr } = await guest.run(...command);
      if (status !== 0) throw new Error(`${command.join(' ')} ended with ${status}: ${stderr}${stdout}`);
      return stdout.trim();
    },
  };
  await container.until('snapd', async () => (await guest.run('snap', 'wait', 'system', 'seed.loaded')).status === 0);
  return guest;
}

# guest.sh: sourced by the run-on-* scripts, which boot Linux on an emulated machine
# to run one static program. They call prepare_guest, start the emulator in the
# background, and end with finish_guest.
#
# The program gets its arguments and a copy of ./testdata, but no environment
# and no stdin; its stderr is merged into stdout and files it writes are lost.
# Several programs can share a boot: give FOLDER COMMAND [ARG...] instead, and
# busybox runs the command in a copy of the folder.
# Exit status: the program's; 124 on timeout; 125 if it could not be run.
#
#   GUEST_TIMEOUT  time limit in seconds, boot included (default 600)
# shellcheck shell=bash
set -Eeuo pipefail
die() { echo "${0##*/}: $1" >&2; exit "${2:-125}"; }
trap 'die "failed: $BASH_COMMAND"' ERR

limit=${GUEST_TIMEOUT:-600}
[[ $limit =~ ^[1-9][0-9]*$ ]] || die "GUEST_TIMEOUT must be a positive number of seconds"
kernel_flags="console=ttyS0,115200 quiet panic=-1 reboot=t nokaslr mitigations=off cryptomgr.notests"

work=$(mktemp -d) pid=
trap '[[ -z $pid ]] || { kill $pid && wait $pid; } 2>/dev/null || :; rm -rf "$work"' EXIT

require_packages() {
	local package missing=
	for package in busybox-static "$@"; do
		[[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null || :) == installed ]] || missing+=" $package"
	done
	[[ -z $missing ]] || die "missing Debian packages; run: sudo apt-get install --no-install-recommends$missing"
}

# fetch_kernel downloads it once. The lock is for go test, which runs packages in parallel.
fetch_kernel() {
	local package cache=${XDG_CACHE_HOME:-$HOME/.cache}/wavetop/linux
	mkdir -p "$cache"
	exec 9>"$cache/lock"
	flock 9
	if [[ ! -s $cache/vmlinuz ]]; then
		package=$(apt-cache depends linux-image-cloud-amd64 | grep -om1 'linux-image-[0-9].*') &&
			(cd "$work" && apt-get download "$package" &>apt.log) ||
			die "cannot download linux-image-cloud-amd64's kernel; try: sudo apt-get update"
		dpkg-deb --fsys-tarfile "$work"/*.deb | tar -xO --wildcards './boot/vmlinuz-*' >"$cache/part"
		mv "$cache/part" "$cache/vmlinuz"
	fi
	exec 9>&-
	cp "$cache/vmlinuz" "$work/boot"
}

# prepare_guest PROGRAM [ARG...] moves to a folder with boot/vmlinuz, boot/initrd, and a file
# for each serial port: console (the kernel's), output (the program's) and status.
prepare_guest() {
	[[ -f ${1:-} || -d ${1:-} && $# -gt 1 ]] || die "usage: ${0##*/} {STATIC-BINARY | FOLDER COMMAND} [ARG...]"
	local arg command= root=$work/root
	mkdir -p "$root"/{bin,dev,proc,sys,tmp,pkg} "$work/boot"
	fetch_kernel
	cp /bin/busybox "$root/bin/"
	if [[ -d $1 ]]; then
		cp -RL "$1/." "$root/pkg/"
	else
		if ldd "$1" &>/dev/null; then die "$1 is dynamically linked; build it with CGO_ENABLED=0"; fi
		install "$1" "$root/bin/program"
		command=/bin/program
		[[ ! -d testdata ]] || cp -RL --no-preserve=mode testdata "$root/pkg/"
	fi
	for arg in "${@:2}"; do command+=" '${arg//\'/\'\\\'\'}'"; done
	cat >"$root/init" <<-END
		#!/bin/busybox sh
		/bin/busybox --install -s /bin
		mount -t devtmpfs dev /dev; mount -t proc proc /proc; mount -t sysfs sys /sys
		ip link set lo up
		exec 3<>/dev/ttyS1
		stty raw -echo 115200 <&3
		cd /pkg
		(HOME=/tmp exec $command </dev/null >&3 2>&3 3>&-)
		status=\$?
		exec 3>&- # closing the port waits for the output to drain
		echo \$status >/dev/ttyS2
		poweroff -f
	END
	chmod +x "$root/init"
	(cd "$root" && find . | busybox cpio -o -H newc -R 0:0 2>/dev/null) >"$work/boot/initrd"
	cd "$work"
	touch console output status
}

# finish_guest PID relays the output as it comes, and exits as the program did. The emulator's
# own messages are in the file screen.
finish_guest() {
	local status start=$SECONDS
	pid=$1
	tail -c +1 -f -s 0.1 --pid="$pid" output
	wait "$pid" || :
	pid=
	status=$(tr -dc 0-9 <status)
	[[ -z $status ]] || exit "$status"
	((SECONDS - start < limit)) || die "timed out after $limit s" 124
	tail -n 15 screen console | cat -v >&2
	die "the emulator stopped before the program finished"
}

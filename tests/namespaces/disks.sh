mkdir disk
mount -t tmpfs -o size=16k tmpfs disk
cp cell.ron disk
fails_and_keeps() {
    if "$@" example demo -o disk/cell.ron; then exit 1; fi
    cmp cell.ron disk/cell.ron
}
fails_and_keeps cellnet 2>full.txt
[[ $(ls -A disk) == cell.ron ]]

# The system kills it in the middle of writing, at the file's first kilobyte.
fails_and_keeps prlimit --core=0 --fsize=1024 cellnet

mount -o remount,bind,ro disk
fails_and_keeps cellnet 2>read-only.txt

# Functions that the project's scripts share. All except `line_coverage` write their output to standard error.

build_packages=(g++ cmake ninja-build pkg-config libboost-dev)
tool_packages=(libcli11-dev zlib1g-dev libbz2-dev liblzma-dev libzstd-dev 'libisal-dev?')
test_packages=(dpkg-dev file catch2 serdi gzip bzip2 xz-utils zstd parallel git acl attr strace time nodejs
    node-parse5 libopenmpi-dev openmpi-bin)

is_installed() { [[ $(dpkg-query -W -f '${Status}' "$1" 2> /dev/null) == *"ok installed"* ]]; }

# need_packages NAME...: on Debian and Ubuntu, installs the named packages that are missing. On other systems it
# only lists them. A name that ends in ? is optional: that package alone never causes a password prompt or a
# failure.
need_packages() {
    local package missing=() optional=()
    if ! command -v apt-get > /dev/null || ! command -v dpkg-query > /dev/null; then
        echo "This needs the equivalents of these Debian packages (? marks the optional): $*" >&2
        return 0
    fi
    for package; do
        if is_installed "${package%\?}"; then
            continue
        fi
        [[ $package == *\? ]] && optional+=("${package%\?}") || missing+=("$package")
    done
    ((${#missing[@]} || (${#optional[@]} && EUID == 0))) || return 0

    local as_root=()
    if ((EUID != 0)); then
        if ! command -v sudo > /dev/null; then
            echo "Install these packages as root, then run this again: ${missing[*]}" >&2
            return 2
        fi
        as_root=(sudo)
    fi
    local install=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends)
    if ((${#missing[@]})); then
        echo "Installing with apt-get: ${missing[*]}" >&2
        "${as_root[@]}" apt-get -qq update >&2 < /dev/null
        "${install[@]}" "${missing[@]}" >&2 < /dev/null
    fi
    for package in "${optional[@]}"; do
        "${install[@]}" "$package" >&2 < /dev/null || echo "Going on without $package." >&2
    done
}

# configure FOLDER CMAKE_ARGUMENT...
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja > /dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$root" -B "$folder" "${generator[@]}" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON --log-level=WARNING "$@" \
        >&2 < /dev/null
}

cores=$(getconf _NPROCESSORS_ONLN)

# build FOLDER [TARGET...]
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$cores" ${1:+--target "$@"} >&2 < /dev/null
}

# line_coverage FOLDER PROGRAM...: prints the share of the lines in include/ that were executed, according to the
# profiles in FOLDER. The details are written to FOLDER/lcov.info.
line_coverage() {
    local folder=$1
    shift
    llvm-profdata merge -o "$folder/all.profdata" "$folder"/*.profraw
    llvm-cov export -format=lcov -instr-profile "$folder/all.profdata" "$1" "${@/#/-object=}" "$root/include" 2> /dev/null |
        tee "$folder/lcov.info" |
        awk -F '[:,]' '/^DA:/ { ++lines; run += $3 > 0 } END { printf "%d of %d lines in include/: %.1f%%\n", run, lines, 100 * run / lines }'
}

#!/usr/bin/env bash
# Builds and tests under other compilers, libraries and processors: tests/portability.sh [quick | NAME...]
source "$(dirname "$0")/support/check.sh"
source "$root/.ci/packages.sh"

need_packages "${build_packages[@]}" catch2 clang || exit
newest=$(apt-cache pkgnames clang- | sed -n 's/^clang-\([0-9]*\)$/\1/p' | sort -n | tail -n 1)
# New versions of clang warn about __COUNTER__, which Catch2 uses.
newest_clang=("clang++-$newest" -Wno-unknown-warning-option -Wno-c2y-extensions)

mkdir headers
# Only these two folders are exposed, because a cross compiler must not see the host's other headers.
ln -s /usr/include/{boost,catch2} headers
flags=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -I "$root/include" -I "$root/tests/support" -idirafter headers)

# builds_and_runs RUNNER COMPILER [FLAG...]
# Builds and runs the test of the vector kernels and the program that uses the whole API. Together they are enough
# to show that a toolchain works. RUNNER is the command that starts a program, such as an emulator.
builds_and_runs() {
    local runner=$1
    shift
    # -Wshadow is turned off because the two test files themselves shadow names.
    local compile=("$1" "${flags[@]}" -Wno-shadow "${@:2}")
    "${compile[@]}" "$root/tests/compatibility.cpp" -pthread -o api.exe &
    local api=$!
    "${compile[@]}" "$root/tests/unit/scan_test.cpp" "$root/tests/support/main.cpp" -o scan.exe
    local status=$?
    wait $api && ((status == 0)) && $runner ./api.exe && $runner ./scan.exe
}

# reads_files RUNNER COMPILER [FLAG...]
# Parses the fuzzing seeds and one longer file on the target, and requires the same output as from a native build.
reads_files() {
    local runner=$1
    shift
    if [[ ! -e expected ]]; then
        mkdir seeds
        cp "$root"/fuzz/seeds/*.{ttl,trig} seeds
        for _ in {1..300}; do cat "$root/examples/sample.ttl" "$root/fuzz/seeds/graphs.trig"; done > seeds/long.trig
        (g++ -std=c++20 "${flags[@]}" "$root/tests/portable/files.cpp" -o native && ./native seeds/* > expected) &
    fi
    "$1" "${flags[@]}" -O1 "${@:2}" "$root/tests/portable/files.cpp" -o files.exe && wait &&
        $runner ./files.exe seeds/* | tr -d '\r' | cmp - <(tr -d '\r' < expected)
}

# reads_large_file RUNNER: parses a file of 2.25 GiB. Call `reads_files` first, because it builds the program.
reads_large_file() {
    local lines=2359296
    { yes "<a:s> <a:p> \"$(printf '%1007s')\" ." | head -n $lines; echo bad; } > large.nq
    $1 ./files.exe --large large.nq $lines && rm large.nq
}

# after_macros RUNNER COMPILER [FLAG...]
after_macros() { "$2" -std=c++20 "${flags[@]}" "${@:3}" "$root/tests/portable/after_macros.cpp" -pthread -o macros.exe && $1 ./macros.exe; }

on_32_bits() {
    local compile=(i686-linux-gnu-g++ -std=c++20 -static)
    # -Wconversion is turned off because compatibility.cpp indexes a string with a 64-bit offset.
    builds_and_runs qemu-i386 "${compile[@]}" -Wno-conversion && after_macros qemu-i386 "${compile[@]}" &&
        reads_files qemu-i386 "${compile[@]}" && reads_large_file qemu-i386
}

on_windows() {
    local compile=(x86_64-w64-mingw32-g++-posix -std=c++20 -Wa,-mbig-obj -static)
    local -x WINEPREFIX=$work/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    builds_and_runs wine "${compile[@]}" && after_macros wine "${compile[@]}" -DWITH_WINDOWS &&
        reads_files wine "${compile[@]}" && reads_large_file wine
    local status=$?
    wineserver --kill
    return $status
}

# Debian 12's Emscripten mistakes node for a browser if node has `fetch`, so `fetch` is disabled. Its libc++ has no
# <memory_resource>, so only `reads_files` is run.
as_webassembly() {
    reads_files 'node --no-experimental-fetch' em++ -std=c++20 -fexceptions -sNODERAWFS -sALLOW_MEMORY_GROWTH -sSINGLE_FILE
}

with_boost_181() {
    # Boost 1.81 cannot be installed beside 1.74, so its package is only unpacked.
    (apt-get download libboost1.81-dev && dpkg-deb -x libboost1.81-dev*.deb boost) &&
        builds_and_runs env g++ -std=c++20 -isystem boost/usr/include &&
        # These two test files are run too, because the code that they test depends on the internals of X3.
        g++ -std=c++20 -isystem boost/usr/include -I "$root/include" -I "$root/tests/support" \
            "$root"/tests/{unit/{x3,attributes}_test,support/main}.cpp -o x3.exe && ./x3.exe
}

# The object file without AVX2 is linked first, because the linker keeps the first copy of each inline function.
with_mixed_flags() {
    local sources=$root/tests/mixed_flags
    g++ -std=c++20 -O1 -I "$root/include" -c "$sources/count.cpp" -DCOUNT=count_avx2 -mavx2 -o avx2.o &
    g++ -std=c++20 -O1 -I "$root/include" -c "$sources/count.cpp" -DCOUNT=count_baseline -o baseline.o
    wait
    g++ -std=c++20 "$sources/main.cpp" baseline.o avx2.o -o mixed && ./mixed && qemu-x86_64 -cpu Nehalem ./mixed &&
        ! comm -12 <(nm -j baseline.o | sort) <(nm -j avx2.o | sort) | c++filt | grep -E 'for_(sse2|avx2)'
}

run() {
    case $1 in
    gcc-11) need_packages g++-11 && builds_and_runs env g++-11 -std=c++20 ;;
    gcc-c++23) builds_and_runs env g++ -std=c++23 ;;
    clang) builds_and_runs env clang++ -std=c++20 ;;
    clang-newest) need_packages "clang-$newest" && builds_and_runs env "${newest_clang[@]}" -std=c++23 ;;
    libc++) need_packages "clang-$newest" "libc++-$newest-dev" "libc++abi-$newest-dev" &&
        builds_and_runs env "${newest_clang[@]}" -std=c++20 -stdlib=libc++ -DBOOST_NO_CXX98_FUNCTION_BASE -static-libstdc++ ;;
    boost-1.81) with_boost_181 ;;
    portable) builds_and_runs env clang++ -std=c++20 -DRIDLEY_PORTABLE ;;
    aarch64) need_packages g++-aarch64-linux-gnu qemu-user &&
        builds_and_runs qemu-aarch64 aarch64-linux-gnu-g++ -std=c++20 -static ;;
    32-bit) need_packages g++-i686-linux-gnu qemu-user && on_32_bits ;;
    big-endian) need_packages g++-s390x-linux-gnu qemu-user &&
        builds_and_runs qemu-s390x s390x-linux-gnu-g++ -std=c++20 -static &&
        reads_files qemu-s390x s390x-linux-gnu-g++ -std=c++20 -static ;;
    windows) need_packages g++-mingw-w64-x86-64-posix wine wine64 && on_windows ;;
    webassembly) need_packages emscripten nodejs && as_webassembly ;;
    macros) after_macros env g++ -fno-rtti ;;
    qt-and-x11) need_packages qtbase5-dev libx11-dev && after_macros env clang++ -fno-rtti -fPIC -DWITH_QT_AND_X11 -DQT_NO_VERSION_TAGGING \
        $(pkg-config --cflags Qt5Core | sed 's/-I/-isystem /g') ;;
    mixed-flags) need_packages qemu-user && with_mixed_flags ;;
    *) echo "no such configuration" && false ;;
    esac
}

case ${1:-all} in
all) set -- gcc-11 gcc-c++23 clang clang-newest libc++ boost-1.81 portable aarch64 32-bit big-endian windows \
    webassembly macros qt-and-x11 mixed-flags ;;
quick) set -- portable macros mixed-flags ;;
esac
for name; do
    echo "$name" >&2
    check "$name" run "$name"
done
finish

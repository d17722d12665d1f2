#!/usr/bin/env bash
# Builds and tests under other compilers, libraries and processors: tests/portability.sh [quick | NAME...]
source "$(dirname "$0")/support/check.sh"
source "$root/.ci/packages.sh"

need_packages "${build_packages[@]}" catch2 clang || exit
newest=$(apt-cache pkgnames clang- | sed -n 's/^clang-\([0-9]*\)$/\1/p' | sort -n | tail -n 1)
newest_clang=("clang++-$newest" -Wno-unknown-warning-option -Wno-c2y-extensions) # Catch2 uses __COUNTER__.

# The kernels' test, and the program that uses the whole API: enough to show that a toolchain works.
# builds_and_runs RUNNER COMPILER [FLAG...]
builds_and_runs() {
    local runner=$1
    shift
    local compile=("$1" -Wall -Wextra -Wpedantic -Wconversion -Werror "${@:2}" -I "$root/include" -I "$root/tests/support" -idirafter "$work/headers")
    mkdir -p "$work/headers"
    ln -sf /usr/include/{boost,catch2} "$work/headers"
    "${compile[@]}" "$root/tests/compatibility.cpp" -pthread -o api.exe &
    local api=$!
    "${compile[@]}" "$root/tests/unit/scan_test.cpp" "$root/tests/support/main.cpp" -o scan.exe
    local status=$?
    wait $api && ((status == 0)) && $runner ./api.exe && $runner ./scan.exe
}

with_boost_181() {
    # It cannot be installed beside 1.74.
    (apt-get download libboost1.81-dev && dpkg-deb -x libboost1.81-dev*.deb boost) &&
        builds_and_runs env g++ -std=c++20 -isystem boost/usr/include &&
        # This one relies on how X3 runs a rule.
        g++ -std=c++20 -isystem boost/usr/include -I "$root/include" -I "$root/tests/support" \
            "$root"/tests/{unit/x3_test,support/main}.cpp -o x3.exe && ./x3.exe
}

# The baseline file comes first, since the linker keeps the first copy of any inline function.
with_mixed_flags() {
    local sources=$root/tests/mixed_flags
    g++ -std=c++20 -O1 -I "$root/include" -c "$sources/count.cpp" -DCOUNT=count_avx2 -mavx2 -o avx2.o &
    g++ -std=c++20 -O1 -I "$root/include" -c "$sources/count.cpp" -DCOUNT=count_plain -o plain.o
    wait
    g++ -std=c++20 "$sources/main.cpp" plain.o avx2.o -o mixed && ./mixed && qemu-x86_64 -cpu Nehalem ./mixed &&
        ! comm -12 <(nm -j plain.o | sort) <(nm -j avx2.o | sort) | c++filt | grep -E 'for_(sse2|avx2)'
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
    mingw) need_packages g++-mingw-w64-x86-64-posix && # Built and linked, not run.
        builds_and_runs 'test -s' x86_64-w64-mingw32-g++-posix -std=c++20 -Wa,-mbig-obj -static ;;
    mixed-flags) need_packages qemu-user && with_mixed_flags ;;
    *) echo "no such configuration" && false ;;
    esac
}

case ${1:-all} in
all) set -- gcc-11 gcc-c++23 clang clang-newest libc++ boost-1.81 portable aarch64 mingw mixed-flags ;;
quick) set -- portable mixed-flags ;;
esac
for name; do
    echo "$name" >&2
    check "$name" run "$name"
done
finish

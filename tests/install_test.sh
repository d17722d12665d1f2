#!/usr/bin/env bash
# Builds and runs a program outside the checkout, once for each way of installing Ridley.
# Usage: install_test.sh BUILD_FOLDER COMPILER
build=$1
export CXX=$2
source "$(dirname "$0")/support/check.sh"
cp -r "$root/tests/consumer" .
unset CMAKE_BUILD_TYPE CXXFLAGS

with_cmake() { rm -rf made && cmake -S consumer -B made "$@" && cmake --build made && made/consumer; }
with_flags() { "$CXX" -std=c++20 "$@" consumer/main.cpp -o program && ./program; }
fails() { ! "$@"; }

has_tool() { "$1/bin/ridley" --check "$root/examples/sample.ttl" && [[ -s $1/share/man/man1/ridley.1 ]]; }

check 'cmake --install' cmake --install "$build" --prefix installed
check 'the installed tool' has_tool installed
check 'find_package of version 1.0 accepts this release' with_cmake -DCMAKE_PREFIX_PATH="$PWD/installed" -DVERSION=1.0
# The package must have exactly the version that the tool reports, which comes from <ridley/version.hpp>.
version=$(installed/bin/ridley --version)
check 'find_package of exactly this version' \
    cmake -S consumer -B exact -DCMAKE_PREFIX_PATH="$PWD/installed" -DVERSION="${version#ridley };EXACT"
check 'find_package, with separate compilation' with_cmake -DCMAKE_PREFIX_PATH="$PWD/installed" -DSEPARATELY=ON
check 'find_package of a later version' fails with_cmake -DCMAKE_PREFIX_PATH="$PWD/installed" -DVERSION=999

mkdir source
cp -r "$root"/{CMakeLists.txt,.cmake,include} source
git -C source init -q && git -C source checkout -q -b main && git -C source add . &&
    git -C source -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -q -m Snapshot
check 'FetchContent' with_cmake -DGIT_URL="file://$PWD/source"
check 'add_subdirectory' with_cmake -DSOURCE_FOLDER="$root"
check 'a subproject builds nothing of its own' fails compgen -G 'made/ridley/*.a'
check 'a bare include path' with_flags -I "$root/include"

separately=(-I "$root/include" -DRIDLEY_SEPARATE_COMPILATION)
echo '#include <ridley/src.hpp>' > ridley.cpp
check 'src.hpp' with_flags "${separately[@]}" ridley.cpp
printf '#include <ridley/%s.hpp>\n' any_syntax file html nquads ntriples parallel trig turtle writers > parses.cpp
has_only_hana() { "$CXX" -std=c++20 "$@" -M parses.cpp > includes && ! grep -oE 'boost/[a-z_]*' includes | grep -v boost/hana; }
check 'a file that only parses then includes no Boost library but Hana' has_only_hana "${separately[@]}"

check 'the archive' cpack --config "$build/CPackConfig.cmake" -G TGZ -B packages
mkdir archive && tar -xf packages/*.tar.gz -C archive --strip-components 1
check "the archive's tool" has_tool archive
check 'pkg-config, from the archive' with_flags $(PKG_CONFIG_PATH=archive/share/pkgconfig pkg-config --cflags 'ridley >= 1.0')

if command -v dpkg-shlibdeps > /dev/null; then
    check 'the Debian package' cpack --config "$build/CPackConfig.cmake" -G DEB -B packages
    dpkg-deb -x packages/*.deb deb
    check "the Debian package's tool" has_tool deb/usr
    check "the Debian package's dependencies" grep -q 'libboost-dev.*libzstd' <(dpkg-deb -f packages/*.deb Depends)
    check 'find_package, from the Debian package' with_cmake -DCMAKE_PREFIX_PATH="$PWD/deb/usr"
fi
finish

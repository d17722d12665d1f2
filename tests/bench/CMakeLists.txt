if(NOT RIDLEY_BUILD_CLI)
    message(FATAL_ERROR "The benchmark runs the tool too: set RIDLEY_BUILD_CLI.")
endif()
find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET serd-0)

add_executable(ridley-bench ridley_cases.cpp synthetic.cpp main.cpp process_cases.cpp report.cpp serd_cases.cpp
                            unpacking_cases.cpp)
target_link_libraries(ridley-bench PRIVATE ridley-program ridley::compiled benchmark::benchmark PkgConfig::serd)
target_compile_definitions(ridley-bench PRIVATE RIDLEY_TOOL="$<TARGET_FILE:ridley-cli>")
add_dependencies(ridley-bench ridley-cli)

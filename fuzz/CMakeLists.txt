if(RIDLEY_BUILD_AGAINST)
    # These programs use Ridley as a header-only library, so each one compiles only its own dialect.
    foreach(dialect ntriples nquads turtle trig ntriples_11 nquads_11 turtle_11 trig_11
                    turtle_2008 turtle_2011 trig_2007 trig_2013 ntriples_2013)
        add_executable(against-${dialect} EXCLUDE_FROM_ALL against.cpp)
        target_link_libraries(against-${dialect} PRIVATE ridley-program)
        target_compile_definitions(against-${dialect} PRIVATE FUZZED_DIALECT=${dialect})
    endforeach()
endif()
if(NOT RIDLEY_BUILD_FUZZERS)
    return()
endif()

# libFuzzer's tracing of comparisons is switched off, because it would take most of the time. It would only help to
# find keywords, and the mutator already knows those.
set(RIDLEY_FUZZ_SANITIZERS address,undefined CACHE STRING "The sanitizers of the fuzz targets")
string(JOIN "," sanitizers fuzzer ${RIDLEY_FUZZ_SANITIZERS})
set(checked -fsanitize=${sanitizers} -fno-sanitize=vptr -fno-sanitize-recover=all -gline-tables-only
            -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)

# add_part(NAME OPTIONS SOURCE...) defines an object library for the fuzzer programs. Its sources are compiled as one
# translation unit, because they instantiate mostly the same templates.
function(add_part name options)
    add_library(fuzzed-${name} OBJECT EXCLUDE_FROM_ALL ${ARGN})
    set_source_files_properties(${ARGN} PROPERTIES LANGUAGE CXX)
    target_link_libraries(fuzzed-${name} PUBLIC ridley-program)
    target_compile_definitions(fuzzed-${name} PRIVATE RIDLEY_SEPARATE_COMPILATION)
    target_compile_options(fuzzed-${name} PRIVATE ${options})
    set_target_properties(fuzzed-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

find_package(PkgConfig REQUIRED)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET serd-0)

# Optimising code with sanitizers takes a long time, so only the code of the four main targets is built with -O1.
set(library ${PROJECT_SOURCE_DIR}/include/ridley/src)
add_part(turtle "-O1;${checked}" ${library}/turtle_and_trig.hpp)
add_part(lines "-O1;${checked}" ${library}/line_formats.hpp)
add_part(engine "-O1;${checked}" ${library}/engine.hpp targets/chosen_dialect.cpp)
add_part(older "-O0;${checked}" ${library}/older.hpp)
add_part(properties "-O0;${checked}" properties/encodings.cpp properties/html.cpp properties/iri.cpp properties/rewriting.cpp
         properties/serd.cpp properties/subsets.cpp properties/terms.cpp properties/entry_points.cpp properties/writers.cpp)
add_part(examples "-O0;${checked}" targets/examples.cpp properties/select_query.cpp properties/kits.cpp)
add_part(on-x3 "-O0;${checked}" properties/on_x3.cpp)
add_part(main -O1 targets/main.cpp)
add_part(current -O0 targets/current.cpp)
add_part(others -O0 targets/others.cpp)
target_link_libraries(fuzzed-properties PUBLIC PkgConfig::serd)

# add_fuzzer(PROGRAM "PART..." TARGET...) links a program from parts, and creates a symbolic link for each target.
# The order of the parts matters: if several parts define an inline function, the linker keeps the first definition.
function(add_fuzzer program parts)
    add_executable(fuzzer-${program} EXCLUDE_FROM_ALL)
    list(TRANSFORM parts PREPEND fuzzed-)
    target_link_libraries(fuzzer-${program} PRIVATE fuzzed-turtle fuzzed-lines fuzzed-engine ${parts})
    target_link_options(fuzzer-${program} PRIVATE -fsanitize=${sanitizers})
    foreach(target ${ARGN})
        file(CREATE_LINK fuzzer-${program} ${PROJECT_BINARY_DIR}/fuzz-${target} SYMBOLIC)
        add_custom_target(target-${target})
        add_dependencies(target-${target} fuzzer-${program})
    endforeach()
endfunction()

add_fuzzer(current "main;current" ntriples nquads turtle trig)
add_fuzzer(others "older;properties;on-x3;main;others" ntriples_11 nquads_11 turtle_11 trig_11 turtle_2008 turtle_2011 trig_2007
           trig_2013 ntriples_2013 html encodings iri terms entry_points writers subsets serd turtle_on_x3 lines_on_x3)
add_fuzzer(examples "examples;main" triple_patterns notation3 sparql_update select_query kits)

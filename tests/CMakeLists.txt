find_package(Catch2 REQUIRED)

add_executable(ridley-tests
    unit/toolkit_test.cpp unit/actions_test.cpp unit/property_test.cpp unit/strictness_test.cpp
    unit/diagnostics_test.cpp unit/drafts_test.cpp unit/html_test.cpp unit/memory_test.cpp unit/model_test.cpp
    unit/parallel_test.cpp unit/policy_test.cpp unit/reading_test.cpp unit/recovery_test.cpp unit/scan_test.cpp
    unit/syntax_test.cpp unit/writers_test.cpp unit/file_test.cpp unit/checkpoint_test.cpp unit/paths_test.cpp
    suites/cases_test.cpp suites/corpus_test.cpp suites/turtle_2008_test.cpp suites/w3c_test.cpp
    suites/injected_mistakes_test.cpp unit/hints_test.cpp unit/terms_test.cpp unit/adaptors_test.cpp
    unit/sorting_test.cpp unit/terse_test.cpp unit/against_test.cpp ../fuzz/properties/rewriting.cpp
    ../fuzz/properties/encodings.cpp ../fuzz/properties/html.cpp ../fuzz/properties/iri.cpp
    ../fuzz/properties/subsets.cpp ../fuzz/properties/terms.cpp ../fuzz/properties/entry_points.cpp
    ../fuzz/properties/writers.cpp)
# These tests compile parts of the built-in grammars again, without optimisation. They are a separate program so that
# the linker cannot give the tests above those copies in place of the optimised ones.
add_executable(ridley-dialect-tests unit/blocks_test.cpp suites/notation3_test.cpp unit/x3_test.cpp
                                    unit/attributes_test.cpp unit/current_term_test.cpp suites/neutral_actions_test.cpp)
# This program compiles the built-in grammars on X3's own operators. The sanitizer builds leave it out, because the fuzz
# targets for those grammars run them under the sanitizers.
add_executable(ridley-on-x3-tests suites/on_x3_test.cpp)
# This program has only the tests that use threads, so that the build for the thread sanitizer is short.
add_executable(ridley-thread-tests EXCLUDE_FROM_ALL unit/parallel_test.cpp suites/cases_test.cpp suites/w3c_test.cpp
                                                    ../fuzz/properties/rewriting.cpp)

if(CMAKE_BUILD_TYPE STREQUAL "Debug" OR CMAKE_CXX_FLAGS MATCHES "-O0|-fsanitize")
    target_compile_definitions(ridley-tests PRIVATE RIDLEY_STACK_BYTES=8388608)
else()
    target_compile_definitions(ridley-tests PRIVATE RIDLEY_STACK_BYTES=1048576)
endif()
if(Catch2_VERSION VERSION_LESS 3)
    add_library(ridley-test-main STATIC support/main.cpp)
    target_link_libraries(ridley-test-main PRIVATE ridley::ridley Catch2::Catch2)
    target_compile_options(ridley-test-main PRIVATE -O0)
endif()
foreach(program ridley-tests ridley-dialect-tests ridley-on-x3-tests ridley-thread-tests)
    # The grammars are optimised in ridley::compiled. Optimising the tests too would cost more time than it saves.
    target_compile_options(${program} PRIVATE -O0)
    target_include_directories(${program} PRIVATE support)
    target_compile_definitions(${program} PRIVATE RIDLEY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${program} PRIVATE ridley-program ridley::compiled Catch2::Catch2)
    # The linker keeps the first copy of each inline function, so the optimised library must come before the tests.
    if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
        target_link_options(${program} PRIVATE "LINKER:--whole-archive,$<TARGET_FILE:ridley::compiled>,--no-whole-archive")
    endif()
    if(Catch2_VERSION VERSION_LESS 3)
        target_link_libraries(${program} PRIVATE ridley-test-main)
    else()
        target_compile_definitions(${program} PRIVATE RIDLEY_CATCH2_V3)
        target_link_libraries(${program} PRIVATE Catch2::Catch2WithMain)
    endif()
    # The files share most of their templates, so a few large units compile in a fraction of the time.
    set_target_properties(${program} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
endforeach()
set_source_files_properties(unit/toolkit_test.cpp unit/actions_test.cpp unit/scan_test.cpp unit/x3_test.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_test(NAME dialects COMMAND ridley-dialect-tests "~[notation3]~[neutral-actions]")
foreach(suite notation3 neutral-actions)
    add_test(NAME ${suite} COMMAND ridley-dialect-tests "[${suite}]")
    set_tests_properties(${suite} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
endforeach()
add_test(NAME on-x3 COMMAND ridley-on-x3-tests)
set_tests_properties(on-x3 PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
add_test(NAME unit COMMAND ridley-tests "~[w3c]~[cases]~[slips]~[injected-mistakes]~[corpus]~[suite-2008]")
foreach(suite w3c cases slips injected-mistakes corpus suite-2008)
    add_test(NAME ${suite} COMMAND ridley-tests "[${suite}]")
    set_tests_properties(${suite} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
endforeach()

foreach(program allocations compatibility)
    add_executable(test-${program} ${program}.cpp)
    target_link_libraries(test-${program} PRIVATE ridley-program ridley::compiled)
    add_test(NAME ${program} COMMAND test-${program})
endforeach()
target_compile_options(test-compatibility PRIVATE -O0)
target_include_directories(test-compatibility PRIVATE support)

add_subdirectory(shared_library)

add_test(NAME api-reference COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/api/reference.js)

add_executable(test-pages pages/scan.cpp)
target_link_libraries(test-pages PRIVATE ridley-program)
add_test(NAME pages COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/pages/compare.js $<TARGET_FILE:test-pages>)
# Debian keeps parse5 in a folder that only its own build of node searches.
set_tests_properties(pages PROPERTIES ENVIRONMENT "NODE_PATH=/usr/share/nodejs:$ENV{NODE_PATH}")

if(RIDLEY_BUILD_CLI)
    foreach(script archives arguments converting decompression descriptors file_iris gzip output progress
                   rewriting signals_and_memory)
        add_test(NAME cli-${script}
                 COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/${script}_test.sh $<TARGET_FILE:ridley-cli>)
    endforeach()
    add_executable(test-against ../fuzz/against.cpp)
    target_link_libraries(test-against PRIVATE ridley-program ridley::compiled)
    target_compile_definitions(test-against PRIVATE FUZZED_DIALECT=trig)
    target_compile_options(test-against PRIVATE -O1)
    add_test(NAME against COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/against_test.sh $<TARGET_FILE:ridley-cli>
                                  $<TARGET_FILE:test-against>)
    if(TARGET ridley-cli-zlib)
        add_test(NAME cli-gzip-zlib
                 COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/gzip_test.sh $<TARGET_FILE:ridley-cli-zlib>)
    endif()
endif()

# These tests run the compiler themselves. They are left out of the sanitizer builds, where they would only repeat.
if(RIDLEY_BUILD_CLI AND RIDLEY_INSTALL)
    list(TRANSFORM Boost_INCLUDE_DIRS PREPEND "-idirafter" OUTPUT_VARIABLE boost_flags)
    foreach(script docs misuse x3_support)
        add_test(NAME ${script} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.sh ${CMAKE_CXX_COMPILER} ${boost_flags})
    endforeach()
    add_test(NAME install COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
    add_executable(test-configurations configurations/transcribe.cpp)
    target_link_libraries(test-configurations PRIVATE ridley-program ridley::compiled)
    target_compile_options(test-configurations PRIVATE -O0)
    add_test(NAME configurations COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/configurations/compare.sh
                                         $<TARGET_FILE:test-configurations> ${CMAKE_CXX_COMPILER} ${boost_flags})
    set_tests_properties(docs install PROPERTIES COST 100)
endif()

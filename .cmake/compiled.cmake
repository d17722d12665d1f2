# ridley::compiled: the engine and the built-in grammars as a static library, for separate compilation. It is built
# in the project that uses it, with that project's flags, and only if something links it.
if(NOT TARGET ridley-compiled AND CMAKE_CXX_COMPILER_LOADED)
    add_library(ridley-compiled STATIC EXCLUDE_FROM_ALL)
    add_library(ridley::compiled ALIAS ridley-compiled)
    target_link_libraries(ridley-compiled PUBLIC ridley::ridley)
    target_compile_definitions(ridley-compiled PUBLIC RIDLEY_SEPARATE_COMPILATION)
    # The parts of <ridley/src.hpp> build side by side, and a program links only those that it uses.
    foreach(ridley_part older turtle_and_trig line_formats engine)
        set(ridley_source ${CMAKE_CURRENT_BINARY_DIR}/ridley-src/${ridley_part}.cpp)
        file(GENERATE OUTPUT ${ridley_source} CONTENT "#include <ridley/src/${ridley_part}.hpp$<ANGLE-R>\n")
        target_sources(ridley-compiled PRIVATE ${ridley_source})
    endforeach()
endif()

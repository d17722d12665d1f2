// Tests that the parser reads no memory outside its input, and that deep nesting does not overflow the stack.

#include "helpers.hpp"

#ifdef __unix__
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

using namespace ridley;
using namespace test;

TEST_CASE("no byte outside the input is read", "[memory]") {
    auto const page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
    auto* const mapped =
        static_cast<char*>(::mmap(nullptr, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    REQUIRE(::mprotect(mapped + page, page, PROT_READ | PROT_WRITE) == 0);
    std::string const statement = "<http://example.org/s> :predicate :aNameThatIsLongerThanOneBlockOfThirtyTwo, "
                                  "_:label, \"te\\u00E9xt\"@en-GB, '''\xE2\x82\xAC''', -1.5e3, true ; a [] . # c\n";
    std::string const text = repeat(statement, 4000 / statement.size());
    std::size_t different = 0;
    for (std::size_t size = 0; size <= text.size(); size += size < 200 || size + 200 > text.size() ? 1 : 997) {
        std::string const expected = summary(read<trig, lenient>(text.substr(0, size)));
        for (char* const start : {mapped + page, mapped + 2 * page - size}) {
            text.copy(start, size);
            different += summary(read<trig, lenient>({start, size})) != expected ? 1U : 0U;
            parse<trig, pedantic>(std::string_view(start, size), counter{}, short_names());
            parse<nquads>(std::string_view(start, size), counter{}, short_names(true));
        }
    }
    CHECK(different == 0);
    ::munmap(mapped, 3 * page);
}

TEST_CASE("the deepest nesting fits the stack", "[memory]") {
    auto const parse_deepest = [](void* refusals) -> void* {
        for (char const* const open : {"[ :p ", "( ", "<<( :s :p ", "<< :s :p ", "0 {| :p "}) {
            std::string const text = "{ :s :p " + repeat(open, 5000);
            for (result const& done : {parse<trig>(text, counter{}, short_names()),
                                       parse<trig, lenient>(text, counter{}, short_names())})
                *static_cast<int*>(refusals) += done.error().code == code::nesting_too_deep ? 1 : 0;
        }
        return nullptr;
    };
    int refusals = 0;
    pthread_attr_t attributes;
    pthread_t thread{};
    REQUIRE(::pthread_attr_init(&attributes) == 0);
    REQUIRE(::pthread_attr_setstacksize(&attributes, RIDLEY_STACK_BYTES) == 0);
    REQUIRE(::pthread_create(&thread, &attributes, parse_deepest, &refusals) == 0);
    ::pthread_join(thread, nullptr);
    ::pthread_attr_destroy(&attributes);
    CHECK(refusals == 10);
}
#endif

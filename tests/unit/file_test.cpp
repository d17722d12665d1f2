// Files as input: the IRI of a path, and tar archives.

#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// A folder in which `link` leads to `deep/down`.
class linked_folders {
public:
    linked_folders() {
        fs::create_directories(root_ / "deep/down/below");
        fs::create_directory_symlink("deep/down", root_ / "link");
    }
    linked_folders(linked_folders const&) = delete;
    linked_folders& operator=(linked_folders const&) = delete;
    ~linked_folders() {
        std::error_code ignored;
        fs::remove_all(root_, ignored);
    }

    /// The IRI of a path inside, after that of the folder.
    std::string iri_of(std::string const& path) const {
        return file_iri(root_ / path).substr(file_iri(root_ / "").size());
    }

private:
    fs::path root_ = fs::canonical(fs::temp_directory_path()) / (std::to_string(detail::hash_seed()) + "-links");
};

} // namespace

TEST_CASE("a file's IRI names the file that is opened", "[file]") {
    linked_folders const folders;
    CHECK(folders.iri_of("link/../a.ttl") == "deep/a.ttl");
    CHECK(folders.iri_of("link/.//../a.ttl") == "deep/a.ttl");
    CHECK(folders.iri_of("link/below/../../a.ttl") == "deep/a.ttl");
    CHECK(folders.iri_of("link/../../link/a.ttl") == "link/a.ttl");
    CHECK(folders.iri_of("link/..") == "deep/");
}

TEST_CASE("a file's IRI keeps the links that no '..' leaves", "[file]") {
    linked_folders const folders;
    CHECK(folders.iri_of("link/./a.ttl") == "link/a.ttl");
    CHECK(folders.iri_of("link/below/../a.ttl") == "link/a.ttl");
    CHECK(folders.iri_of("missing/../link/") == "link/");
}

TEST_CASE("a tar archive is named, and not read on", "[file]") {
    for (std::string const& member : {std::string("a"), std::string("./data/a.nt"), std::string("<html>"),
                                      std::string("BZh91AY&SY"), std::string(100, 'n')}) {
        std::string const archive = tar_of(member);
        CHECK(outcome<ntriples>(archive, short_names(true)) == "error:compressed");
        CHECK(outcome<trig, lenient>(archive, short_names(true)) == "error:compressed");
        CHECK(parse<turtle>(archive, counter{}).error().message.starts_with("this is a tar archive"));
    }
    CHECK(outcome<turtle>(std::string(1024, '\0')) == "error:other-format");
    CHECK(outcome<turtle>(std::string(1024, '1')) == "error:unexpected-token");
}

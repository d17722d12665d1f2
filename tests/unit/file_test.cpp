// Tests files as input: the conversions between paths and `file:` IRIs, and the detection of tar archives.

#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// A temporary folder in which `link` is a symbolic link to `deep/down`.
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

    /// Returns the IRI of a path in the temporary folder, with the folder's own IRI removed from its start.
    std::string iri_of(std::string const& path) const {
        return file_iri(root_ / path).substr(file_iri(root_ / "").size());
    }

private:
    fs::path root_ =
        fs::canonical(fs::temp_directory_path()) / (std::to_string(detail::random_hash_seed()) + "-links");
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

TEST_CASE("a file: IRI that names another host has no local path", "[file]") {
    for (char const* const iri :
         {"file://host/share", "file:////host/share", "file://///host/share", "file://localhost//host/share",
          "FILE:////host/share#a", "file:////", "file:////./pipe/a", "file:////%3F/UNC/host/share",
          "file:///%2Fhost/share", "file:/%2f%2fhost/share", "file:%2F%2Fhost/share", "file:\\\\host\\share"}) {
        CAPTURE(iri);
        CHECK_FALSE(file_path(iri));
        CHECK_FALSE(detail::local_path_of(iri, true));
    }
    CHECK(file_path("file:///a//b") == fs::path("/a//b"));
    CHECK(file_path(file_iri("//a/b")) == fs::path("/a/b"));
}

TEST_CASE("a file: IRI gives a Windows path only if that path is local and absolute", "[file]") {
    CHECK(detail::local_path_of("file:///C:/a%20b", true) == "C:/a b");
    CHECK(detail::local_path_of("file://localhost/c%3A/", true) == "c:/");
    CHECK(detail::local_path_of("file:/a/%C3%A9", true) == "/a/\xC3\xA9");
    for (char const* const iri : {"file:///\\host/share", "file:///%5Chost/share", "file:///%3F%3F/UNC/host/share",
                                  "file:///C:", "file:///C:a", "file:///%FF"}) {
        CAPTURE(iri);
        CHECK_FALSE(detail::local_path_of(iri, true));
        CHECK(detail::local_path_of(iri, false)); // On POSIX these are ordinary names in the root directory.
    }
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

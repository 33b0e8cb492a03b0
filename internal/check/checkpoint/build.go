package checkpoint

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
)

// Build identifies a semprop executable.
type Build struct {
	// Version is the module's, which the go command derives from the commit.
	Version string `json:"version"`
	// Digest is that of the executable, since a version does not cover local changes.
	Digest string `json:"digest"`
}

// ThisBuild returns the build that is running. Its Digest is empty if the executable cannot be read.
func ThisBuild() Build {
	b := Build{Version: "(devel)"}
	if info, ok := debug.ReadBuildInfo(); ok {
		b.Version = cmp.Or(info.Main.Version, b.Version)
	}
	if path, err := os.Executable(); err == nil {
		b.Digest = digestOf(path)
	}
	return b
}

func (b Build) String() string {
	if b.Digest == "" {
		return "an unrecorded build"
	}
	return b.Version + " build " + b.Digest
}

// Code is what is known of the code whose behaviour a campaign counts.
type Code struct {
	Semprop Build `json:"semprop"`
	// Revision is the user's name for the state of their implementation.
	Revision string `json:"revision,omitempty"`
	// Files has the digests of those files of the implementation that could be found, and of any rules files.
	Files map[string]string `json:"files,omitempty"`
}

// difference says how c and d are known to differ, or is empty.
func (c Code) difference(d Code) string {
	switch {
	case c.Semprop.Digest != d.Semprop.Digest:
		return fmt.Sprintf("semprop was %s, and then %s", c.Semprop, d.Semprop)
	case c.Revision != d.Revision:
		return fmt.Sprintf("--revision was %q, and then %q", c.Revision, d.Revision)
	}
	for _, path := range slices.Sorted(maps.Keys(c.Files)) {
		if digest, known := d.Files[path]; known && digest != c.Files[path] {
			return path + " has changed"
		}
	}
	return ""
}

// The search for the sources beside a file looks at no more entries than this.
const maxEntries = 2000

// Other files with one of these endings are more likely to be output than source.
var dataEndings = []string{"", ".csv", ".json", ".out", ".txt", ".xml"}

// FilesOf returns the digests of a command's program, of the files that its words name, and
// of the files beside and below those that have the same ending. The command may well read others.
func FilesOf(words ...string) map[string]string {
	files := map[string]string{}
	add := func(name, path string) bool {
		digest := digestOf(path)
		if digest != "" {
			files[name] = digest
		}
		return digest != ""
	}
	if program, err := exec.LookPath(words[0]); err == nil {
		add(words[0], program)
	}
	// A word may hold a path among other text, as in --script=i.py or sh -c 'python3 i.py'.
	parts := strings.FieldsFunc(strings.Join(words, " "), func(r rune) bool { return strings.ContainsRune(" =;<\"'", r) })
	for _, word := range slices.Concat(words, parts) {
		ending := filepath.Ext(word)
		if ending == ".log" || !add(word, word) || slices.Contains(dataEndings, ending) {
			continue
		}
		entries := 0
		_ = filepath.WalkDir(filepath.Dir(word), func(path string, entry fs.DirEntry, err error) error {
			switch entries++; {
			case entries > maxEntries:
				return fs.SkipAll
			case err != nil, entries > 1 && entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case filepath.Ext(path) == ending:
				add(path, path)
			}
			return nil
		})
	}
	return files
}

// digestOf returns "" unless path is a regular file that can be read.
func digestOf(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

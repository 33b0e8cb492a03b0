package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func moduleRoot(ctx context.Context) (string, error) {
	out, err := exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/semprop/semprop").Output()
	if err != nil {
		return "", fmt.Errorf("patches need the go command, in a checkout of semprop: %w", err)
	}
	return strings.TrimSpace(string(out)), nil
}

// patched returns the text of f's file with the fault in it.
func (f fault) patched(root string) (string, error) {
	text, err := os.ReadFile(filepath.Join(root, f.File))
	if err != nil {
		return "", err
	}
	if count := strings.Count(string(text), f.Old); count != 1 {
		return "", fmt.Errorf("%s holds the old text %d times, not once: bring the patch in %s.toml up to date", f.File, count, f.Place)
	}
	return strings.Replace(string(text), f.Old, f.New, 1), nil
}

// overlay writes f's patch into a folder, and returns the flag that makes the go command apply it.
func (f fault) overlay(root, dir string) (string, error) {
	text, err := f.patched(root)
	if err != nil {
		return "", err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return "", err
	}
	source, overlay := filepath.Join(dir, "patched.txt"), filepath.Join(dir, "overlay.json")
	replace, err := json.Marshal(map[string]map[string]string{"Replace": {filepath.Join(root, f.File): source}})
	return "-overlay=" + overlay, errors.Join(err, os.MkdirAll(dir, 0o755), os.WriteFile(source, []byte(text), 0o644), os.WriteFile(overlay, replace, 0o644))
}

// build returns the path of one of the module's commands, built with f's patch.
// The go command does nothing if the one in the cache is up to date.
func (f fault) build(ctx context.Context, command, cache string) (string, error) {
	root, err := moduleRoot(ctx)
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, f.Name)
	overlay, err := f.overlay(root, dir)
	if err != nil {
		return "", err
	}
	return goBuild(ctx, root, command, dir, overlay)
}

// goBuild builds one of the module's commands into a folder, and returns its path.
func goBuild(ctx context.Context, root, command, dir string, flags ...string) (string, error) {
	binary, err := filepath.Abs(filepath.Join(dir, filepath.Base(command)+".exe"))
	if err != nil {
		return "", err
	}
	cmd := exec.CommandContext(ctx, "go", slices.Concat([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", binary}, flags, []string{command})...)
	cmd.Dir = root
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%s does not build: %w\n%s", command, err, out)
	}
	return binary, nil
}

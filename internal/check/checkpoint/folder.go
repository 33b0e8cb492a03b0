package checkpoint

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"syscall"

	"github.com/gofrs/flock"
	"github.com/google/renameio/v2/maybe"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/reports"
)

// Folder is where one shard of a campaign is being kept. Several shards may share a folder.
type Folder struct {
	// Plan has the seed of the earlier run, if there was one and no other was asked for.
	Plan Plan
	// Earlier is the report that an earlier run left, or nil.
	Earlier *reports.Report
	// Outdated says why the counts of Earlier may be those of other code, or is empty.
	Outdated string

	dir       string
	lock      *flock.Flock
	written   map[string]bool
	writeFile func(path string, data []byte, perm os.FileMode) error
}

// Open makes a folder for a plan, or opens the one that an earlier run of the
// plan left. With anySeed, the seed of that run takes the place of the plan's.
func Open(dir string, plan Plan, anySeed bool) (*Folder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, saveError(dir, err)
	}
	f := &Folder{Plan: plan, dir: dir, written: map[string]bool{}, writeFile: maybe.WriteFile}
	f.lock = flock.New(filepath.Join(dir, "."+plan.fileName()+".lock"))
	// Some network file systems have no locks, so only a lock that is held stops the run.
	if locked, err := f.lock.TryLock(); !locked && err == nil {
		return nil, fmt.Errorf("another semprop is running this campaign in %s", dir)
	}
	if err := f.readEarlier(anySeed); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *Folder) readEarlier(anySeed bool) error {
	var own *record
	records, err := readRecords(f.dir)
	for _, r := range records {
		if anySeed {
			f.Plan.Seed = r.Plan.Seed
		}
		if difference := r.Plan.difference(f.Plan); difference != "" {
			return fmt.Errorf("%s holds another campaign, which has %s: repeat its command to resume it, or choose another folder", f.dir, difference)
		}
		if r.Plan.Shard == f.Plan.Shard {
			own = &r
		}
	}
	if own == nil {
		return err
	}
	if f.Earlier, f.Outdated = &own.Report, own.Plan.outdatedBy(f.Plan); f.Outdated == "" {
		return nil
	}
	// The counts may have taken days, so they are kept aside. The folder stops passing now, in case this run gets no further.
	if err := f.write(f.Plan.fileName()+".old", *own); err != nil {
		return err
	}
	own.Finished = false
	campaign.Conclude(&own.Report, campaign.Unfinished)
	return f.write(f.Plan.fileName(), *own)
}

// Close lets another run have the folder.
func (f *Folder) Close() { _ = f.lock.Close() } // the end of the process releases the lock too

// Save writes each new counterexample and then the report, each file
// atomically. It puts the path of its file into each counterexample.
func (f *Folder) Save(report *reports.Report, finished bool) error {
	report.Build = f.Plan.Code.Semprop.String()
	var seconds []float64
	for _, p := range report.Properties {
		seconds = append(seconds, p.Seconds)
		for i := range p.Counterexamples {
			if err := f.saveCounterexample(p, &p.Counterexamples[i]); err != nil {
				return saveError(f.dir, err)
			}
		}
	}
	return f.write(f.Plan.fileName(), record{Format: format, Plan: f.Plan, Finished: finished, Report: *report, Seconds: seconds})
}

func (f *Folder) write(name string, r record) error {
	data, err := json.Marshal(r)
	if err == nil {
		err = f.writeFile(filepath.Join(f.dir, name), append(data, '\n'), 0o666)
	}
	return saveError(f.dir, err)
}

var unsafeInName = regexp.MustCompile(`[^a-z0-9]+`)

// saveCounterexample leaves a case that is still to be shrunk to the record, which keeps the folder to the least ones.
func (f *Folder) saveCounterexample(p reports.Property, c *reports.Counterexample) error {
	source, ending, err := f.fileOf(p, *c)
	if err != nil || c.Unshrunk {
		return err
	}
	text := []byte(source)
	digest := sha256.Sum256(text)
	subfolder := "counterexamples"
	if p.Role != reports.Claim {
		subfolder = "witnesses"
	}
	path := filepath.Join(f.dir, subfolder, fmt.Sprintf("%s-%x%s", unsafeInName.ReplaceAllString(p.Name, "-"), digest[:4], ending))
	if !f.written[path] {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := f.writeFile(path, text, 0o666); err != nil {
			return err
		}
	}
	f.written[path], c.File = true, path
	return nil
}

func (f *Folder) fileOf(p reports.Property, c reports.Counterexample) (text, ending string, err error) {
	switch _, external := f.Plan.Flags["exec"]; {
	case campaign.IsRules(p.Lang) && external:
		return c.Program + "\n", testcase.ProgramEnding, nil
	case campaign.IsRules(p.Lang):
		return testcase.ClaimFileText(p.Name, c.Program), testcase.ClaimEnding, nil
	}
	lang, err := ast.ParseLang(p.Lang)
	if err != nil {
		return "", "", err
	}
	return testcase.FileText(lang, c), lang.Ending(), nil
}

func saveError(dir string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		return fmt.Errorf("cannot save the campaign in %s: the disk is full; free some space and run the same command to resume (%w)", dir, err)
	}
	return fmt.Errorf("cannot save the campaign in %s: %w", dir, err)
}

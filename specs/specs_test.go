package specs

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding/unicode"

	"upkeep/internal/testkit"
)

const head = "version: 1\nsources:\n  s: {file: a.csv, columns: {asset: M, start: A, end: B}}\n  l: {file: b.csv, columns: {age: A}}\n"

func load(study string) (*Study, error) {
	return Load("s.yaml", []byte(study), Options{Now: time.Date(2025, 3, 1, 0, 30, 0, 0, time.UTC)})
}

func TestEveryMistakeIsToldInOneRun(t *testing.T) {
	_, err := load("version: 1\nconfidense: 90%\ntitle: a\ntitle: b\npaper: a5\nsources:\n  stops: {file: a.csv, columns: {strat: A}}\nanalyses:\n  d: {type: downtime, source: stop, top: many}\n")
	want := `s.yaml:2:1: unknown key "confidense"|did you mean "confidence"|s.yaml:4:1: the key "title" is repeated|s.yaml:5:8: expected a4 or letter|` +
		`s.yaml:7:34: unknown key "strat"|did you mean "start"|s.yaml:9:31: "stop" is not defined|did you mean "stops"|s.yaml:9:42: expected a whole number`
	for part := range strings.SplitSeq(want, "|") {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%q is not in:\n%v", part, err)
		}
	}
}

var mistakes = map[string]string{
	"analyses: {d: {type: downtime, source: s, compare: previous}}":                                                                                       "compare needs a period",
	"period: 2004-13\nanalyses: {d: {type: downtime, source: s}}":                                                                                         "2004-Q4",
	"time_unit: km\nanalyses: {d: {type: downtime, source: s}}":                                                                                           "dates cannot be used",
	"timezone: Local\nanalyses: {d: {type: downtime, source: s}}":                                                                                         "expected a time zone",
	"confidence: 90\nanalyses: {d: {type: downtime, source: s}}":                                                                                          "90% or 0.9",
	"analyses: {d: {type: downtim, source: s}}":                                                                                                           `did you mean "downtime"`,
	"analyses: {d: {type: downtime, source: l}}":                                                                                                          "lacks the columns",
	"analyses: {d: {type: downtime, source: s, levels: A}}":                                                                                               `unknown key "levels"`,
	"analyses: {m: {type: maintainability, blend: [{source: s, weight: 0}]}}":                                                                             "expected a number above 0",
	"analyses: {m: {type: maintainability, models: {a: {effort: {median: 3, p95: 2}}}}}":                                                                  "below the median",
	"analyses: {m: {type: maintainability, source: s, requirement: {effort: {mean: 1}}}}":                                                                 "no effort is given",
	"analyses: {t: {type: trend, source: l}}":                                                                                                             "needs observed_until",
	"costs: {c: {planned: 1, failure: 2}}\nanalyses: {l: {type: life, source: l}}":                                                                        "failure_total for the whole",
	"costs: {c: {planned: -1, failure_extra: 2}}\nanalyses: {l: {type: life, source: l}}":                                                                 "not negative",
	"costs: {c: {planned: 3, failure_total: 2}}\nanalyses: {l: {type: life, source: l}}":                                                                  "less than planned",
	"costs: {c: {planned: 1, failure_total: 2, failure_extra: 1}}\nanalyses: {l: {type: life, source: l}}":                                                "has both",
	"policies: {p: {type: age}}\nanalyses: {r: {type: replacement, source: l, costs: c}}":                                                                 "not defined under costs",
	"costs: {c: {planned: 1, failure_extra: 0}}\npolicies: {p: {type: condition, parameter: V}}\nanalyses: {r: {type: replacement, source: l, costs: c}}": "has no readings",
	"analyses: {d: [}":        "not valid YAML",
	"analyses: &a {d: *a}":    "100,000 YAML nodes",
	"analyses: {}\n---\na: 1": "second YAML document",
}

func TestMistakes(t *testing.T) {
	for rest, want := range mistakes {
		if _, err := load(head + rest); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "s.yaml:") {
			t.Errorf("%s\ngave %v, want %q", rest, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	bomb := "a: &a [x,x,x,x,x,x,x,x,x,x]\n"
	for c := 'b'; c < 'm'; c++ {
		bomb += string(c) + ": &" + string(c) + " [" + strings.Repeat("*"+string(c-1)+",", 10) + "]\n"
	}
	for study, want := range map[string]string{bomb: "100,000", strings.Repeat("#", MaxSize+1): "1 MB"} {
		if _, err := load(study); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want the limit of %s", err, want)
		}
	}
}

func TestAPasswordInTheStudyIsNotRepeated(t *testing.T) {
	_, err := load("version: 1\nsources:\n  s: {postgres_env: 'postgres://u:secret@h/d', query: select 1, columns: {age: A}}\nanalyses: {l: {type: life, source: s}}")
	if err == nil || strings.Contains(err.Error(), "secret") {
		t.Fatal(err)
	}
}

func TestValuesMeanWhatTheySay(t *testing.T) {
	s, err := load("timezone: America/Denver\nperiod: last-month\ntime_unit: min\n" + head +
		"analyses:\n  a: &a {type: downtime, source: s, min_duration: 1h 30m, where: {Line: [010, no, 20], 3: x}, group_by: ['2', 2]}\n  b: {<<: *a, min_duration: 5}")
	testkit.OK(t, err)
	a, b := s.Analyses[0], s.Analyses[1]
	if got := strings.Join(a.Where[0].Values, " "); got != "010 no 20" || a.Where[1].Column.Position != 3 || a.GroupBy[0].Heading != "2" || a.GroupBy[1].Position != 2 {
		t.Errorf("where %q, group_by %+v", got, a.GroupBy)
	}
	if a.Kind.(*Downtime).MinDuration != 90 || b.Kind.(*Downtime).MinDuration != 5 || b.Source != a.Source {
		t.Errorf("%+v and %+v", a.Kind, b.Kind)
	}
	if s.Period.String() != "2025-01" { // in Denver it is still February
		t.Errorf("last month is %s", s.Period)
	}
}

func TestWindowsSavesOfAStudy(t *testing.T) {
	study := "title: Störung\n" + head + "analyses: {l: {type: life, source: l}}\n"
	crlf := strings.ReplaceAll(study, "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf)
	bare, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(crlf)
	for _, saved := range []string{"\uFEFF" + crlf, wide, bare, strings.Replace(study, "ö", "\xF6", 1)} {
		if s, err := load(saved); err != nil || s.Text != study || !IsStudy([]byte(saved)) {
			t.Errorf("%.30q: %v", saved, err)
		}
	}
}

func TestOtherYAMLIsNoStudy(t *testing.T) {
	for text, want := range map[string]bool{
		"on: push\njobs: {}": false, "version: '3'\nservices: {}": false, "version: 2\nsources: [a]\nanalyses: [b]": false, "- a": false, "": false,
		"version: 1\nanalyses: {d: [}": true, head + "analysis: {}": true,
	} {
		if IsStudy([]byte(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func compiledSchema(t *testing.T) *jsonschema.Schema {
	data, err := Schema()
	testkit.OK(t, err)
	doc, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	testkit.OK(t, err)
	c := jsonschema.NewCompiler()
	testkit.OK(t, c.AddResource("study.json", doc))
	return c.MustCompile("study.json")
}

// validate holds YAML against the schema as an editor would, which reads no dates.
func validate(t *testing.T, s *jsonschema.Schema, study []byte) error {
	var root yaml.Node
	testkit.OK(t, yaml.Unmarshal(study, &root))
	var plain func(*yaml.Node)
	plain = func(n *yaml.Node) {
		if n.Tag == "!!timestamp" {
			n.Tag = "!!str"
		}
		for _, c := range n.Content {
			plain(c)
		}
	}
	plain(&root)
	var value any
	testkit.OK(t, root.Decode(&value))
	data, err := json.Marshal(value)
	testkit.OK(t, err)
	value, err = jsonschema.UnmarshalJSON(bytes.NewReader(data))
	testkit.OK(t, err)
	return s.Validate(value)
}

func TestExamplesLoadAndValidate(t *testing.T) {
	s := compiledSchema(t)
	for _, name := range ExampleNames() {
		data, err := fs.ReadFile(Examples(), name+".yaml")
		testkit.OK(t, err)
		if _, err := load(string(data)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if err := validate(t, s, data); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// Every key of every example is spoiled in turn. What the loader says of its form, the schema must say too.
func TestSchemaRefusesWhatTheLoaderRefuses(t *testing.T) {
	s, spoiled := compiledSchema(t), 0
	for _, name := range []string{"monthly-review", "ship", "paper-component"} {
		data, _ := fs.ReadFile(Examples(), name+".yaml")
		_, root, err := parseYAML("", data)
		testkit.OK(t, err)
		var walk func(*yaml.Node)
		walk = func(n *yaml.Node) {
			n.Anchor = ""
			for i, c := range n.Content {
				walk(c)
				kept := *c
				if *c = (yaml.Node{Kind: yaml.ScalarNode, Value: "-7"}); n.Kind == yaml.MappingNode && i%2 == 0 {
					c.Value = "no_such_key"
				}
				text, err := yaml.Marshal(root)
				testkit.OK(t, err)
				_, refusal := load(string(text))
				ofForm := refusal != nil && (strings.Contains(refusal.Error(), "unknown key") || strings.Contains(refusal.Error(), ": expected "))
				if invalid := validate(t, s, text); ofForm && invalid == nil || refusal == nil && invalid != nil {
					t.Errorf("%s, line %d: the loader says %v, the schema %v", name, kept.Line, refusal, invalid)
				}
				if *c = kept; ofForm {
					spoiled++
				}
			}
		}
		walk(root)
	}
	if spoiled < 100 {
		t.Errorf("only %d spoiled studies were refused", spoiled)
	}
}

func TestEveryKeyIsDescribedAndInTheManual(t *testing.T) {
	manual := testkit.Read(t, "../docs/study.md") + testkit.Read(t, "../docs/input.md") +
		testkit.Read(t, "../docs/plant.md") + testkit.Read(t, "../docs/life.md")
	var walk func(*schema)
	walk = func(s *schema) {
		if s == nil {
			return
		}
		for key, p := range s.Properties {
			if p.Description == "" || !strings.Contains(manual, "`"+key+"`") && !strings.Contains(manual, key+":") {
				t.Errorf("the key %s lacks a description, or is not in the manual", key)
			}
			walk(p)
		}
		more, _ := s.Additional.(*schema)
		for _, part := range append(append([]*schema{s.Items, s.Then, more}, s.AnyOf...), s.AllOf...) {
			walk(part)
		}
	}
	walk(object(newStudy).schema())
}

func FuzzLoad(f *testing.F) {
	for rest := range mistakes {
		f.Add(head + rest)
	}
	for _, name := range ExampleNames() {
		data, _ := fs.ReadFile(Examples(), name+".yaml")
		f.Add(string(data))
	}
	f.Fuzz(func(t *testing.T, study string) {
		s, err := load(study)
		if err != nil && !strings.HasPrefix(err.Error(), "s.yaml") {
			t.Fatalf("no place in: %v", err)
		}
		if isStudy := IsStudy([]byte(study)); err == nil && (len(s.Analyses) == 0 || !isStudy) {
			t.Fatal("a study was loaded that is none")
		}
	})
}

func TestSchemaAndLoaderAgreeOnBounds(t *testing.T) {
	s := compiledSchema(t)
	const study = "version: 2\nperiod: 2025-03\nconfidence: %s\nsources: {s: {file: a, columns: {start: A, end: B}}}\n" +
		"analyses: {a: {type: availability, source: s, history: %s, targets: {availability: %s}}}"
	var studies []string
	for value := range strings.FieldsSeq("0 0.49 0.5 0.9999 0.99995 1 1.01 90 1000 1001 0% 0.5% 49.9% 50% 99% 99.99% " +
		"99.991% 100% 100.1% 9.9.9%") {
		studies = append(studies, fmt.Sprintf(study, value, "12", "95%"), fmt.Sprintf(study, "90%", value, "95%"),
			fmt.Sprintf(study, "90%", "12", value))
	}
	for _, text := range studies {
		_, refusal := load(text)
		invalid := validate(t, s, []byte(text))
		if (refusal == nil) != (invalid == nil) {
			t.Errorf("%s\nthe loader says %v, the schema %v", text, refusal, invalid)
		}
	}
}

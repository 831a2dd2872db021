package specs

import "encoding/json"

// schema is the part of JSON Schema (draft 7, which editors know best) that a study needs.
type schema struct {
	Draft         string             `json:"$schema,omitempty"`
	Title         string             `json:"title,omitempty"`
	Description   string             `json:"description,omitempty"`
	Type          string             `json:"type,omitempty"`
	Enum          []string           `json:"enum,omitempty"`
	Examples      []string           `json:"examples,omitempty"`
	Pattern       string             `json:"pattern,omitempty"`
	Minimum       *float64           `json:"minimum,omitempty"`
	Maximum       *float64           `json:"maximum,omitempty"`
	Above         *float64           `json:"exclusiveMinimum,omitempty"`
	Below         *float64           `json:"exclusiveMaximum,omitempty"`
	Items         *schema            `json:"items,omitempty"`
	MinItems      int                `json:"minItems,omitempty"`
	Properties    map[string]*schema `json:"properties,omitempty"`
	MinProperties int                `json:"minProperties,omitempty"`
	Required      []string           `json:"required,omitempty"`
	Additional    any                `json:"additionalProperties,omitempty"` // false, or a *schema
	AnyOf         []*schema          `json:"anyOf,omitempty"`
	AllOf         []*schema          `json:"allOf,omitempty"`
	If            *schema            `json:"if,omitempty"`
	Then          *schema            `json:"then,omitempty"`
}

// Schema returns the study's JSON Schema.
func Schema() ([]byte, error) {
	s := object(newStudy).schema()
	s.Draft, s.Title = "http://json-schema.org/draft-07/schema#", "upkeep study"
	s.Description = "The records to read, and the analyses to make of them."
	data, err := json.MarshalIndent(s, "", "  ")
	return append(data, '\n'), err
}

func anyOf(options ...*schema) *schema {
	s := &schema{}
	for _, o := range options {
		if o.AnyOf != nil {
			s.AnyOf = append(s.AnyOf, o.AnyOf...)
		} else {
			s.AnyOf = append(s.AnyOf, o)
		}
	}
	return s
}

func objectSchema(keys []key) *schema {
	s := &schema{Type: "object", Properties: map[string]*schema{}, Additional: false}
	for _, k := range keys {
		s.Properties[k.name] = k.schema()
		s.Properties[k.name].Description = k.doc
		if k.required {
			s.Required = append(s.Required, k.name)
		}
	}
	return s
}

// admits applies a schema's bounds, so that the loader enforces exactly what the schema states.
func (s *schema) admits(v float64) bool {
	return (s.Minimum == nil || v >= *s.Minimum) && (s.Maximum == nil || v <= *s.Maximum) &&
		(s.Above == nil || v > *s.Above) && (s.Below == nil || v < *s.Below)
}

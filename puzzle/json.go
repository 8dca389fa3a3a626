package puzzle

import (
	"encoding/json"
	"strings"
)

func isJSON(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "{") }

func unmarshal[T any](text string, v *T) error { return json.Unmarshal([]byte(text), v) }

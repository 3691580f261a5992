// Prints what encoding/json writes, and then what it makes of each line of its input.
package main

import (
	"bufio"
	"database/sql"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"os"
	"reflect"
	"strings"
	"time"
)

type Nils struct {
	Tags   []string       `json:"tags"`
	Counts map[string]int `json:"counts"`
	Note   *string        `json:"note"`
}

type Omitted struct {
	Count int      `json:"count,omitempty"`
	Done  bool     `json:"done,omitempty"`
	Tags  []string `json:"tags,omitempty"`
}

type Quoted struct {
	ID    int64   `json:"id,string"`
	Price float64 `json:"price,string"`
}

type Untagged struct {
	UserID int
	Name   string
}

var moment = time.Date(2024, 3, 10, 8, 0, 0, 123456789, time.UTC)

var cases = []struct {
	name  string
	value any
}{
	{"instant", moment},
	{"instant-with-offset", moment.Truncate(time.Second).In(time.FixedZone("", 19800))},
	{"zero-time", time.Time{}},
	{"durations", []time.Duration{90 * time.Minute, -1500 * time.Microsecond, 365*24*time.Hour + 100}},
	{"int64", int64(math.MaxInt64)},
	{"uint64", uint64(math.MaxUint64)},
	{"big-integer", new(big.Int).Exp(big.NewInt(10), big.NewInt(30), nil)},
	{"floats", []float64{1, 1e21, 1e-7, 1 << 63}},
	{"bytes", []byte{0xfb, 0xff, 0xfe, 1}},
	{"byte-array", [2]byte{0xfb, 1}},
	{"text", "<a>&\u2028"},
	{"nils", Nils{}},
	{"nil-slice", []string(nil)},
	{"nil-slices-in-a-map", map[string][]string{"a": nil, "b": {"x"}}},
	{"omitted", Omitted{}},
	{"quoted-numbers", Quoted{math.MaxInt64, 1.5}},
	{"untagged", Untagged{7, "Ada"}},
	{"number-keys", map[int64]string{math.MaxInt64: "a"}},
	{"null-strings", []sql.NullString{{String: "a", Valid: true}, {}}},
}

func write(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func main() {
	types := map[string]reflect.Type{}
	for _, known := range cases {
		types[known.name] = reflect.TypeOf(known.value)
		fmt.Println(known.name, write(known.value))
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		name, text, _ := strings.Cut(lines.Text(), " ")
		value := reflect.New(types[strings.Split(name, "/")[0]]).Interface()
		answer := "refused"
		if json.Unmarshal([]byte(text), value) == nil {
			answer = write(value)
		}
		fmt.Println("read:"+name, answer)
	}
}

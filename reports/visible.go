package reports

import (
	"reflect"

	"github.com/semprop/semprop/internal/syntax/source"
)

// visible returns a copy of r in which every control character but the tab and
// the line feed is spelled out, as in \x1b. It walks r by reflection so that no
// writer, and no field added later, can let one through.
func (r *Report) visible() *Report {
	return visibleCopy(reflect.ValueOf(r)).Interface().(*Report)
}

func visibleCopy(v reflect.Value) reflect.Value {
	if v.IsZero() {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	switch v.Kind() {
	case reflect.String:
		c.SetString(source.EscapeLines(v.String()))
	case reflect.Pointer:
		c.Set(reflect.New(v.Type().Elem()))
		c.Elem().Set(visibleCopy(v.Elem()))
	case reflect.Struct:
		for i := range v.NumField() {
			c.Field(i).Set(visibleCopy(v.Field(i)))
		}
	case reflect.Slice:
		c.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
		for i := range v.Len() {
			c.Index(i).Set(visibleCopy(v.Index(i)))
		}
	case reflect.Map:
		c.Set(reflect.MakeMap(v.Type()))
		for key, element := range v.Seq2() {
			c.SetMapIndex(visibleCopy(key), visibleCopy(element))
		}
	default:
		return v
	}
	return c
}

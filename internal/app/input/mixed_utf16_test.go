package input

import (
	"strings"
	"testing"
)

func TestConsoleOutputAfterUTF16(t *testing.T) {
	wide := func(text string) string { return "\xff\xfe" + encoded(utf16LE.codec, text) }
	for _, tail := range []string{
		"fetch 10%\rfetch 100%\r\n", "done\a\n\fnext\n", "menu caf\xe9\n", strings.Repeat("get 1%\rfetch 2%\n", headSize/4),
	} {
		readOne(t, Options{}, "a", wide("start\r\n")+tail).want(t, "a=start\r\n"+tail).says(t, "(a at byte 16); both parts")
	}
	readOne(t, Options{}, "a", wide("start\r\n")+"fetch 1%\rdone\r\n"+wide("end\r\n")).want(t, "a=start\r\nfetch 1%\rdone\r\nend\r\n")
	readOne(t, Options{}, "a", wide("a 日本語")+"needle in it\n").says(t, "may change from UTF-16")
	// The bytes of these scripts are letters, tabs and line ends.
	for _, text := range []string{"a\nਪੰਜਾਬ", "a\nગુજરાતી", "a\nമലഊയാളം", "a\nहिन्दी", "a\n" + strings.Repeat("数据上", headSize) + "\n"} {
		if res := readOne(t, Options{Format: Files}, "a", wide(text)).want(t, "a="+text); res.messages != "" {
			t.Errorf("%.20q: %s", text, res.messages)
		}
	}
}

func TestLateUTF16(t *testing.T) {
	start := strings.Repeat("1234567\n", 10000)
	for _, format := range []Format{Files, Lines} {
		for _, tail := range []string{"needle\n", "needle\r\n"} {
			readOne(t, Options{Format: format}, "a", start+encoded(utf16LE.codec, tail)).says(t, "UTF-8 to UTF-16 (a near byte 80000)")
		}
	}
	if res := readOne(t, Options{Format: Files}, "a", start+strings.Repeat("\x00", 20)); res.messages != "" {
		t.Errorf("zeros are taken for UTF-16: %s", res.messages)
	}
}

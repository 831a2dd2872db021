package text

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

func TestShortWordsTellTheirEncoding(t *testing.T) {
	for name, texts := range map[string][]string{
		"windows-1251": {"Шум", "Течь воды", "СБОЙ", "Да;Нет", "PLC сбой"},
		"gbk":          {"漏油", "轴承 损坏", "电机过热", "PLC故障,A线"},
		"euc-kr":       {"고장", "센서 고장", "벨트 파손"},
		"shift_jis":    {"異音", "部品 破損", "ポンプ", "ﾍﾞﾙﾄ 摩耗"},
		"windows-1252": {"Größerer Ölstoß", "l’été à 20 °C", "„Ölpumpe“ – 5 µm²", "Lubrificação…", "på ö", "jäähdytys"},
	} {
		named, err := htmlindex.Get(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range texts {
			data, err := named.NewEncoder().Bytes([]byte("Kiln," + s + "\n"))
			if err != nil || CouldBeWindows1252(data) != (name == "windows-1252") {
				t.Errorf("%s in %s is misjudged (%v)", s, name, err)
			}
		}
		data, _ := named.NewEncoder().Bytes([]byte(strings.Join(texts, "\n")))
		likely, sample := LikelyEncoding(data)
		if name != "windows-1252" && (likely != name || sample != texts[0]) {
			t.Errorf("%s is taken for %s, with %s", name, likely, sample)
		}
	}
}

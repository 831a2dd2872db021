package guess

import (
	"slices"

	"upkeep/internal/text"
	"upkeep/internal/vocabulary"
)

// findRegister looks on the other sheets for a list that names each of the log's assets once.
func (d *draft) findRegister(asset []*column) {
	if len(asset) != 1 || d.noRegister || asset[0].fill() < 1 {
		return
	}
	for _, s := range d.others {
		at := slices.IndexFunc(s.columns, func(c *column) bool { return c.lists(asset[0]) })
		if at >= 0 && s.isRegister(s.columns[at]) {
			d.writeRegister(s, s.columns[at])
			return
		}
	}
}

// lists reports whether c has each of the other's values, and none twice. Any row numbers would list small numbers.
func (c *column) lists(other *column) bool {
	if c.distinct != len(c.codes) || c.distinct < other.distinct || c.isNumber() && c.asAsset() < namedAsset {
		return false
	}
	names := map[string]bool{}
	for _, v := range c.values {
		names[text.Fold(v.text)] = true
	}
	return other.shareOf(func(v value) bool { return names[text.Fold(v.text)] }) == 1
}

// isRegister tells a register from a summary by asset, which lists just those that stopped, and their total.
func (s *sheet) isRegister(asset *column) bool {
	isSum := func(c *column) bool { return c.isNumber() && c.says("stopping", "total", "count", "ratio") }
	hasTotal := slices.ContainsFunc(asset.values, func(v value) bool { return v.words().says("total") })
	return !s.noHeader && s.skipLine == 0 && !hasTotal && !slices.ContainsFunc(s.columns, isSum)
}

func (d *draft) writeRegister(s *sheet, asset *column) {
	d.source.add("register:", "assets", "so assets that never stopped count too")
	d.guessed("the sheet %s lists all the assets", quoted(s.name))
	d.register.add("sheet:", quoted(s.name), "")
	d.register.add("columns:", "", "")
	d.register.add("  asset:", asset.name(), "")
	for _, role := range []struct {
		key, meaning string
		list         vocabulary.List
	}{{"in_service", "when it came", "installed"}, {"out_of_service", "when it left", "removed"}} {
		at := slices.IndexFunc(s.columns, func(c *column) bool { return c.isDate() && c.says(role.list) })
		if at >= 0 {
			d.register.add("  "+role.key+":", s.columns[at].name(), role.meaning)
		}
	}
}

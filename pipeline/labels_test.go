package pipeline

import "testing"

func TestALabelFindsWordsWithinAText(t *testing.T) {
	plain := analyse(t, logStudy, plainLog)
	log := replace(plainLog, "Cause", "Remark", "1.5,Öl", "1.5,LEAKING at the belt", "0.25,Öl", "0.25,oil-change",
		"2,Öl", "2,Z9", "Belt", "Belt: no leak")
	label := "labels: {Cause: {column: Remark, map: {Öl: [Z9]}, mentions: {Belt: [no leak], Öl: [leak*, Oil change]}}}"
	holds(t, analyse(t, with(label), log), "analyses.d.groups", at(plain, "analyses.d.groups"))

	label = "labels: {Cause: {column: Remark, mentions: {Belt: [belt no]}, otherwise: Öl}}"
	holds(t, analyse(t, with(label), log), "analyses.d.groups", at(plain, "analyses.d.groups"))

	for _, words := range []string{"le*k", `"*"`, `"-"`} {
		label = "labels: {Cause: {column: Remark, mentions: {Oil: [" + words + "]}}}"
		refused(t, with(label), log, "cannot be looked for")
	}
}

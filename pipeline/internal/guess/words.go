package guess

// What headings tend to say, in English and a few neighbouring languages. A word that ends in * is a stem.
const (
	dateWords  = "date* day datum"
	startWords = "start* begin* stop* from out down fail* open* report* occur* trip* anfang von début debut inicio"
	endWords   = "end ended ends ende finish* running restart* fix* restor* return* repaired clos* resol* complet* back up to until bis fin slut"
	planWords  = "estimat* plan* expect* target* due schedul* creat* updat* modif* install* export*"

	durationWords = "duration* downtime length ttr elapsed dauer durée duree"
	lengthWords   = "hours hour hrs h minutes min mins seconds sec days time repair* lost down stunden minuten"
	effortWords   = "labour labor effort man manhours person"
	betweenWords  = "tbf between uptime"
	lostWords     = "downtime lost down"
	countWords    = "count* qty quantity frequency freq units jobs stops failures n anzahl"
	ageWords      = "age life lives lifetime* ttf km kilomet* miles mileage cycle* odometer alter"
	entryWords    = "entry"
	lowerWords    = "from lower over"
	upperWords    = "to upper"
	statusWords   = "status state event censor* suspen* failed failure outcome"
	serialWords   = "id no nr number order ticket obs index row year month"

	assetWords = "asset* machine* equipment equip unit tag device* vehicle* node* line maschine* anlage* maskin*"
	itemWords  = assetWords + " item serial part id"
	causeWords = "cause* reason* fault* mode problem* defect* ursache* grund orsak*"
	kindWords  = "categor* type kind class component* subsystem* system section area model"
	notesWords = "remark* comment* note* description text"
)

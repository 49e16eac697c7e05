/** Words that name files in many projects, and that an issue may use without meaning the file. */
export const COMMON_WORDS: ReadonlySet<string> = new Set(
  `add all api app application base bug build cache call change check class cli client code command common
  config configuration constants context core create data debug default delete description doc docs error errors
  example examples exception feature file files fix form format function get global header help helper helpers
  home image index info init input install interface issue item key lib library line link list load log main
  make manager map message method mode model models module name new node number object open option options
  output package page path problem process project read release report request response result run server
  service set settings setup source start state status string support system table test tests text time tool
  tools type types update url use user util utils value version view warning write`.split(/\s+/),
);

/** Words that count in a score, since code uses some of them, but that explain nothing to a reader. */
export const FILLER_WORDS: ReadonlySet<string> = new Set(
  `able above actually add after again all allow almost already always another anything appear around
  back bad before behavior behaviour below best better both bug call cannot case cause change com come
  consider correct currently describe didn different done each either else error etc even every
  everything exactly example expected fail failure feature fine first fix following found get github
  give given going good got happen hello how http https idea incorrect instead issue keep know least
  let like little look lot made make many may maybe mean more most much must need never new nice no
  not nothing now occur off often old once one only org other out over possible probably problem
  provide put quite rather really related report reproduce return right run same say see seem set
  since something sometimes still support sure take tell thing think though through time tried try two
  unable under unexpected until up use useful user via want wasn way well whether within without won
  work wrong www yes yet`.split(/\s+/),
);

// What default.project.json puts in the place.
interface ReplicatedStorage {
	Data: Folder;
	UseSkill: RemoteEvent;
	ChooseClass: RemoteEvent;
	WearLoot: RemoteEvent;
}

interface Workspace {
	Ogre: Part;
}

#load "$teapie/lib/Parcels.csx"

tp.SetVariable("NewParcel", FakeParcel().ToJsonString());

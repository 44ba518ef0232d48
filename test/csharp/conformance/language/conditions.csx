// ## symbols can be compared
#define FIG
#if FIG == true
Console.WriteLine("equal");
#endif
#if FIG != PLUM && PLUM == false
Console.WriteLine("unequal");
#endif
#if FIG == PLUM
Console.WriteLine("never");
#endif

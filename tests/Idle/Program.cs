// The yardstick for start-up: a .NET program that does nothing.
return 0;

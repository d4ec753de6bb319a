// A program that does nothing. Its run time is the cost of starting any process.
int main() { return 0; }

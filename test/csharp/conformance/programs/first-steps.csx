// ## grade book
int[] marks =
{
    71,
    88,
    93,
    45
};
double total = 0;
for (int i = 0; i < marks.Length; i++)
{
    total = total + marks[i];
}

Console.WriteLine("Average: " + total / marks.Length);
Console.WriteLine("Best {0}, worst {1,5:D3}", marks.Max(), marks.Min());
String name = "zoe";
Int32 n = name.Length;
Boolean ok = n > 2;
Console.WriteLine(Char.ToUpper(name[0]) + name.Substring(1) + " " + ok + marks);
char[] cs = name.ToCharArray();
Array.Reverse(cs);
Console.WriteLine(cs);

// ## loops
for (int i = 1; i <= 15; i++)
{
    if (i % 15 == 0)
        Console.Write("FizzBuzz");
    else if (i % 3 == 0)
        Console.Write("Fizz");
    else if (i % 5 == 0)
        Console.Write("Buzz");
    else
        Console.Write(i);
    Console.Write(i < 15 ? ' ' : '\n');
}

int n = 1234, sum = 0;
while (n != 0)
{
    sum += n % 10;
    n /= 10;
}

long fact(int k)
{
    return k <= 1 ? 1 : k * fact(k - 1);
}

Console.WriteLine("Sum = " + sum + ", 21! = " + fact(21) + ", F = " + (37 * 9 / 5 + 32) + " " + (37f * 9 / 5 + 32));

// ## bank account
public class Account
{
    private double balance;
    public string Owner;
    public static int Count = 0;
    public Account(string owner) : this(owner, 0)
    {
    }

    public Account(string owner, double start)
    {
        this.Owner = owner;
        balance = start;
        Count++;
    }

    public double Balance
    {
        get
        {
            return balance;
        }
    }

    public void Withdraw(double amount)
    {
        if (amount > balance)
        {
            throw new InvalidOperationException("Only " + balance + " left");
        }

        balance -= amount;
    }
}

Account a = new Account("Mia", 10.1);
a.Withdraw(0.2);
try
{
    a.Withdraw(50);
}
catch (ArgumentException)
{
    Console.WriteLine("no");
}
catch (Exception ex)
{
    Console.WriteLine("Error: " + ex.Message);
}
finally
{
    Console.WriteLine(String.Format("{0}: {1:0.00} ({2})", a.Owner, a.Balance, Account.Count));
}

// ## word count
string text = "the cat and The hat";
Dictionary<string, int> counts = new Dictionary<string, int>();
foreach (string w in text.ToLower().Split(new char[] { ' ' }, StringSplitOptions.RemoveEmptyEntries))
{
    if (counts.ContainsKey(w) == false)
        counts.Add(w, 0);
    counts[w]++;
}

List<KeyValuePair<string, int>> list = counts.ToList();
list.Sort(delegate (KeyValuePair<string, int> x, KeyValuePair<string, int> y)
{
    return y.Value != x.Value ? y.Value.CompareTo(x.Value) : x.Key.CompareTo(y.Key);
});
foreach (KeyValuePair<string, int> kv in list)
    Console.WriteLine(kv.Key.PadRight(5, '.') + kv.Value);
try
{
    Console.WriteLine(counts["dog"]);
}
catch (KeyNotFoundException e)
{
    Console.WriteLine(e.Message);
}

// ## matrix
int[, ] m = new int[3, 3];
for (int r = 0; r < m.GetLength(0); r++)
    for (int c = 0; c < m.GetLength(1); c++)
        m[r, c] = (r + 1) * (c + 1);
for (int r = 0; r < 3; r++)
{
    string line = "";
    for (int c = 0; c < 3; c++)
        line += m[r, c] + "\t";
    Console.WriteLine(line.TrimEnd());
}

bool[] sieve = new bool[20];
for (int i = 2; i < sieve.Length; i++)
{
    if (!sieve[i])
    {
        Console.Write(i + " ");
        for (int j = i * i; j < 20; j += i)
            sieve[j] = true;
    }
}

Console.WriteLine(m.Length + " " + m.Cast<int>().Sum());

// ## animals
class Animal
{
    protected string name;
    public Animal(string name)
    {
        this.name = name;
    }

    public virtual void Speak()
    {
        Console.WriteLine(name + " is quiet");
    }
}

class Dog : Animal
{
    public Dog() : base("Rex")
    {
    }

    public override void Speak()
    {
        base.Speak();
        Console.WriteLine("Woof");
    }
}

class Cat : Animal
{
    public Cat(string n) : base(n)
    {
    }

    public new void Speak()
    {
        Console.WriteLine("Meow");
    }
}

List<Animal> pets = new List<Animal>()
{
    new Dog(),
    new Cat("Mo")
};
foreach (Animal p in pets)
{
    p.Speak();
    if (p is Cat)
        ((Cat)p).Speak();
    if (p.GetType() == typeof(Dog))
        Console.WriteLine("dog");
}

// ## slip throws
var scores = new List<int>
{
    1,
    2,
    3
};
for (var i = 0; i <= scores.Count; i++)
    Console.WriteLine(scores[i] / 2);

// ## input checks
string[] inputs =
{
    "42",
    "4.2",
    "",
    null,
    " 7 ",
    "-0",
    "1e2"
};
foreach (string s in inputs)
{
    int n;
    double d;
    if (Int32.TryParse(s, out n))
        Console.WriteLine("int " + n);
    else if (Double.TryParse(s, out d))
        Console.WriteLine("double " + d);
    else if (String.IsNullOrEmpty(s))
        Console.WriteLine("nothing");
}

try
{
    int x = Convert.ToInt16("40000");
}
catch (OverflowException e)
{
    Console.WriteLine(e.Message);
}

try
{
    object o = "5";
    int y = (int)o;
}
catch (Exception e)
{
    Console.WriteLine(e.GetType());
}

// ## static helpers
public static class Util
{
    public static int Gcd(int a, int b)
    {
        return b == 0 ? a : Gcd(b, a % b);
    }

    public static void Swap(ref int a, ref int b)
    {
        int t = a;
        a = b;
        b = t;
    }

    public static void Fill(int[] xs)
    {
        xs[0] = 9;
        xs = new int[1];
    }

    public static string Binary(int n)
    {
        string s = "";
        do
        {
            s = n % 2 + s;
            n /= 2;
        }
        while (n > 0);
        return s;
    }
}

public class Program
{
    public static void Main(string[] args)
    {
        int x = 12, y = 18;
        int[] xs =
        {
            1
        };
        Util.Swap(ref x, ref y);
        Util.Fill(xs);
        Console.WriteLine($"{x} {y} {Util.Gcd(x, y)} {xs[0]} {Util.Binary(10)} {args.Length}");
    }
}

Program.Main(new string[] { });

// ## dates
DateTime birthday = new DateTime(1999, 12, 31);
DateTime now = new DateTime(2031, 6, 15, 14, 5, 0);
TimeSpan age = now - birthday;
Console.WriteLine(now);
Console.WriteLine(now.ToString("dddd, MMMM dd, yyyy 'at' hh:mm tt"));
Console.WriteLine((int)(age.TotalDays / 365.25) + " years, " + age.Days + " days, " + age);
Console.WriteLine(now.ToShortTimeString() + " " + now.Month + "/" + now.Day + " " + birthday.AddDays(1).Year + " " + (now.DayOfWeek == DayOfWeek.Sunday));

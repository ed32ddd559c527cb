"""The workloads as model texts. peers/models.h and peers/ode2d.c hold the same equations."""

MEMORY = """
parameter r = 8, alpha = 0.2, K = 0.1, m1 = 16, m2 = 18, a1 = 4, a2 = 2, d1 = 8, d2 = 12
population x = {prey}, y1 = {predator}, y2 = {predator}, q = {prey}
x' = r*x*(1 - x/K) - m1*x*y1/(a1*y1 + x) - m2*x*y2/(a2*y2 + x)
y1' = m1*q*y1/(a1*y1 + q) - d1*y1
y2' = m2*q*y2/(a2*y2 + q) - d2*y2
q' = alpha*(x - q)
until {until}
"""
W1B = MEMORY.format(prey=0.038, predator=0.0095, until=1000)
W3 = MEMORY.format(prey=0.04, predator=0.01, until=200)
BRANCH = W3.replace("r = 8, alpha = 0.2", "r = 7, alpha = 10")

W2 = """
parameter beta = 0.1, gamma = 0.01, delta = 0.1055, tau = 25
population N = 0.5, P = 3
N' = N*(1 - N) - beta*N*P/(beta + N)
P' = -P*(gamma + delta*P)/(1 + P) + beta*N(t - tau)*P/(beta + N(t - tau))
until 5100
"""


SPIRAL = """
let x = X + 200
let y = Y + 200
population u = 6/35 - 2e-7*(x - 0.1*y - 225)*(x - 0.1*y - 675), v = 116/245 - 3e-5*(x - 450) - 1.2e-4*(y - 150)
u' = u*(1 - u) - u*v/(u + 0.4)
v' = 2*u*v/(u + 0.4) - 0.6*v
diffusion u = 1, v = 1
habitat rectangle(400, 400)
resolution 400
until 150
"""


def square(until, delay):
    lagged = f"N(t - {delay})" if delay else "N"
    return f"""
population N = 0.21*(1 + 0.3*sin(pi*X/50)*sin(pi*Y/50) + 0.1*cos(2*pi*X/50)), P = 0.136
N' = 0.1*N*(1 - N/5) - 0.5*N*P/(0.5 + N)
P' = P*(0.5*{lagged}/(0.5 + {lagged}) - (0.1 + 0.5*P)/(1 + P))
diffusion N = 1
diffusion P = 100
habitat rectangle(50, 50)
until {until}
"""


def predators(count):
    """One prey and many ratio-dependent predators, of the same total weight."""
    names = [f"y{i}" for i in range(count)]
    eaten = [f"16*x*{y}/({4 + i / count}*{count}*{y} + x)" for i, y in enumerate(names)]
    return ("population x = 0.05\nx' = 13*x*(1 - x/0.1) - " + " - ".join(eaten) + "\nuntil 20\n"
            + "".join(f"population {y} = {0.01 / count}\n{y}' = {gain} - 8*{y}\n" for y, gain in zip(names, eaten)))

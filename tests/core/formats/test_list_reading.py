"""Lists have no signature. The shape of the whole file tells clients from titles and messages."""

import csv
import io
import random
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from scipy import sparse

import indexcoding_core as ic
from indexcoding_core.formats.files import as_graph
from tests.command import run
from tests.core.formats.test_reading import read, saved

LINKS = "1,2\n1,3\n2,1\n3,4\n4,1\n4,3"
LISTS = "1: 2, 3\n2: 1\n3: 4\n4: 1, 3"
ARROWS = LINKS.replace(",", " -> ")
GRID = "0 1 1 0\n1 0 0 0\n0 0 0 1\n1 0 1 0"
FOUR = {(0, 1), (0, 2), (1, 0), (2, 3), (3, 0), (3, 2)}
PEOPLE = str.maketrans({"1": "Ana", "2": "Ben", "3": "Cleo", "4": "Dev"})
TITLES = [
    "My graph", "Side information:", "Seiteninformation", "Graphe d'exemple", "边信息", "Граф:",
    "Example 7", "Figure 12: a small instance", "Problem set 9, question 8", "G", "Edges:",
    "Who holds what\n", "Week 9\nSide information of each client", "Información lateral:",
]  # fmt: skip
SAME_GRAPH = [
    *(f"{title}\n{body}" for title in TITLES for body in (LINKS, LISTS, ARROWS, GRID)),
    *(f"{count}\n{body}" for count in ("4", "4 6", "4\n6", "n = 4", "Clients: 4", "4 nodes, 6 arcs") for body in (LINKS.replace(",", " "), LISTS, ARROWS, GRID)),
    *(f"{head}\n{LINKS}" for head in ("von,nach", "i,j", "源,目标", "от,к", "Who knows,What", "4,6")),
    *(f"{head}\n{ARROWS}" for head in ("from -> to", "client → message", "Von -> Nach")),
    *(f"{head}\n{LISTS}" for head in ("client: holds", "Empfänger: bekannte Nachrichten")),
    *(f"{body}\n{foot}" for foot in ("Made for the class", "Total: 6") for body in (LISTS, ARROWS)),
    f"{LINKS}\nDrawn by hand", "My graph\n1: 2 3\n2: 1\n3: 4\n4: 1 3", "My graph\n1->2 1->3 2->1 3->4 4->1 4->3",
    *(text.translate(PEOPLE) for text in (
        f"giver,taker\n{LINKS}", f"Who holds what\n{LINKS}", f"Side information:\n{LISTS}", f"Freunde\n{LISTS}",
        f"Mein Graph\n{ARROWS}", f"From -> To\n{ARROWS}", f"Friends\nvon,nach\n{LINKS}", f"Klasse 9b\n{LINKS}",
        "Friends in my class\n" + LINKS.replace(",", " "), "1: 2 3\n2: 1\n3: 4\n4: 1 3",
        "1\t2,3\n2\t1\n3\t4\n4\t1,3", 'wer,kennt\n1,"2, 3"\n2,1\n3,4\n4,"1, 3"', "1 = {2, 3}\n2 = {1}\n3 = {4}\n4 = {1, 3}",
        ",1,2,3,4\n1,,✓,✓,x\n2,✓,,x,x\n3,x,x,,✓\n4,✓,x,✓,", ",1,2,3,4\n1,-,✔,✔,✗\n2,✔,-,✗,✗\n3,✗,✗,-,✔\n4,✔,✗,✔,-",
    )),
    "4\n6\n" + LINKS.translate(PEOPLE), "4 6\n" + LINKS.replace(",", " ").translate(PEOPLE),
    "1\t2,3\n2\t1\n3\t4\n4\t1,3", "1\t2, 3\n2\t1\n3\t4\n4\t1, 3", "1;2,3\n2;1\n3;4\n4;1,3", '1,"2,3"\n2,1\n3,4\n4,"1,3"',
    "1 | 2, 3\n2 | 1\n3 | 4\n4 | 1, 3", 'source,target\n1,"[2, 3]"\n2,[1]\n3,[4]\n4,"[1, 3]"',
    "User 1 -> User 2, User 3\nUser 2 -> User 1\nUser 3 -> User 4\nUser 4 -> User 1, User 3",
    "A_1 = {2,3}\nA_2 = {1}\nA_3 = {4}\nA_4 = {1,3}", "K1={2,3}, K2={1}, K3={4} and K4={1,3}.",
    "N(1) = {2, 3}\nN(2) = {1}\nN(3) = {4}\nN(4) = {1, 3}", "A₁ = {x₂, x₃}; A₂ = {x₁}; A₃ = {x₄}; A₄ = {x₁, x₃}",
    r"$\mathcal{A}_1 = \{x_2, x_3\}$, $\mathcal{A}_2 = \{x_1\}$, $\mathcal{A}_3=\{x_4\}$, $\mathcal{A}_{4} = \{x_{1}, x_{3}\}$",
    "\\begin{align*}\nS_1 &= \\{2,3\\} \\\\\nS_2 &= \\{1\\} \\\\\nS_3 &= \\{4\\} \\\\\nS_4 &= \\{1,3\\}\n\\end{align*}",
    "side{1} = [2 3];\nside{2} = [1];\nside{3} = [4];\nside{4} = [1 3];", "adj[0] = [1, 2]\nadj[1] = [0]\nadj[2] = [3]\nadj[3] = [0, 2]",
    "Example 2\nA_1 = {2,3}\nA_2 = {1}\nA_3 = {4}\nA_4 = {1,3}", "N(a) = {b, c}\nN(b) = {a}\nN(c) = {d}\nN(d) = {a, c}",
    *(f"{head}\n1,\"2,4\"\n2,1\n3,\"1,4\"\n4,3" for head in ("id,known by", "message,held by", "file,cached at", "Message,Holders")),
    *(head + "\n" + GRID.replace(" ", ",") for head in ("node1,node2,node3,node4", "Person 1,Person 2,Person 3,Person 4", "Start,Ana,Ben,End")),
    "name,user1,user2,user3,user4\nuser1,0,1,1,0\nuser2,1,0,0,0\nuser3,0,0,0,1\nuser4,1,0,1,0",
    *(f"{body}\n{foot}" for foot in ("Total: 6", "6 edges", "Drawn by hand") for body in (LINKS, GRID.replace(" ", ","), LINKS.translate(PEOPLE))),
    *(f"{count}\n" + LINKS.replace(",", " ") for count in ("n 4\nm 6", "4 nodes\n6 edges", "Number of nodes: 4\nNumber of edges: 6", "4 6 directed", "[edges]")),
    *(f"{top}\n" + LINKS.translate(PEOPLE) for top in ("u,v", "Side A,Side B", "Friendships\n", "数据表")),
    *(f"{lead} A_1 = {{2,3}}, A_2 = {{1}}, A_3 = {{4}}, A_4 = {{1;3}}\nFrom the notes" for lead in ("Let", "Example 3.")),
    "User 1\tUser 2, User 3\nUser 2\tUser 1\nUser 3\tUser 4\nUser 4\tUser 1, User 3", "1   2, 3\n2   1\n3   4\n4   1, 3",
    "Name\tFriends\n" + LISTS.replace(": ", "\t").translate(PEOPLE), LINKS.replace("2,1", "2,１"),
    "Class 9\n,V1,V2,V3,V4\n1,0,1,1,0\n2,1,0,0,0\n3,0,0,0,1\n4,1,0,1,0",
    r"\begin{matrix} &\checkmark&\checkmark&\times\\ \checkmark&&\times&\times\\ \times&\times&&\checkmark\\ \checkmark&\times&\checkmark& \end{matrix}",
    saved(lambda file: scipy.io.savemat(file, {"A": np.loadtxt(io.StringIO(GRID)), "options": {"W": np.eye(2)}})),
    *(form.format(body) for form in ("My graph\n--------\n{}", "=====\nMy graph\n=====\n{}", "{}\n-----") for body in (LINKS, LISTS, ARROWS, GRID)),
    *(f"{count}\n" + LISTS.replace(": ", "\t") for count in ("4", "4 6")), "Exercise 4.2\n" + LINKS.replace(",", " "),
    "4\n" + LINKS.translate(str.maketrans({"1": "563", "2": "673", "3": "702", "4": "815"})),
    "My graph\n{1: [2, 3], 2: [1], 3: [4], 4: [1, 3]}", "DiGraph('CY@g')",
    'digraph { name="G"; 1 [name=a, "src"=b]; 1 -> 2 [name="x=y", dst=3]; 1 -> 3 -> 4 -> {1 3}; 2 -> 1 }',
    saved(lambda file: scipy.io.savemat(file, {"P": {"id": 7, "notes": "four", "aux": {"A": sparse.coo_array(np.loadtxt(io.StringIO(GRID)))}}})),
]  # fmt: skip


def shape(graph):
    place = {name: number for number, name in enumerate(graph)}
    return len(graph), {(place[u], place[v]) for u, v in graph.edges}


@pytest.mark.parametrize("data", SAME_GRAPH, ids=range(len(SAME_GRAPH)))
def test_one_graph_under_any_title_count_or_header(data):
    assert shape(read(data)) == (4, FOUR)


@pytest.mark.parametrize(
    "name", ["Nan", "None", "Null", "NA", "Nil", "Empty", "And", "Graph", "Has"]
)
def test_a_word_like_the_other_names_is_a_client(name):
    for text in (
        "Ana,Ben\nBen,Ana\nCy,{}",
        "from,to\nAna,Ben\nBen,Ana\nCy,{}",
        "Ana: Ben\nBen: Ana, {}\nCy:",
    ):
        assert set(read(text.format(name))) == {"Ana", "Ben", "Cy", name}
    assert name in read(f'1,2\n2,1\n3,"{name}"')


@pytest.mark.parametrize("word", ["none", "NaN", "keine", "aucun", "нет", "无"])
def test_a_word_that_can_be_no_name_means_nothing_and_is_reported(word):
    for text in (f"1: 2\n2: 1, 3\n3: {word}", f"client,holds\nR1,R2\nR2,R1 R3\nR3,{word}"):
        graph = read(text)
        assert shape(graph) == (3, {(0, 1), (1, 0), (1, 2)}) and word in graph.graph["read_as"]


TWO_WORLDS = [
    "A1: {2,3}\nA2: {1}\nA3: {4}\nA4: {1,3}", 'client,holds\n1,"x2, x3"\n2,x1\n3,x4\n4,"x1, x3"',
    '1,"x2, x3"\n2,x1\n3,x4\n4,"x1, x3"', "R1,m2\nR1,m3\nR2,m1\nR3,m4\nR4,m1\nR4,m3", "R1,2\nR1,3\nR2,1\nR3,4\nR4,1\nR4,3",
    "Empfänger 1: Datei 2, Datei 3\nEmpfänger 2: Datei 1\nEmpfänger 3: Datei 4\nEmpfänger 4: Datei 1, Datei 3",
    "A: b, c\nB: a\nC: d\nD: a, c", "用户1 -> 文件2, 文件3\n用户2 -> 文件1\n用户3 -> 文件4\n用户4 -> 文件1, 文件3",
    "Ana: msg_Ben, msg_Cy\nBen: msg_Ana\nCy: msg_Di\nDi: msg_Ana, msg_Cy",
    '{"R1": ["x2", "x3"], "R2": ["x1"], "R3": ["x4"], "R4": ["x1", "x3"]}', "R1 x2 x3\nR2 x1\nR3 x4\nR4 x1 x3",
    "[('u1', 'w2'), ('u1', 'w3'), ('u2', 'w1'), ('u3', 'w4'), ('u4', 'w1'), ('u4', 'w3')]",
]  # fmt: skip


@pytest.mark.parametrize("text", TWO_WORLDS)
def test_clients_and_messages_with_different_names(text):
    with pytest.raises(ic.InputError, match=r"paired=True\) gives 4 .*paired=False\) gives 8 "):
        read(text)
    assert nx.is_isomorphic(read(text, paired=True), nx.DiGraph(FOUR))
    literal = read(text, paired=False)
    assert (len(literal), literal.size()) == (8, 6) and read(text, two_way=True).size() == 12


def test_a_matrix_with_messages_along_its_top():
    text = ",x1,x2,x3,x4\nR1,0,1,1,0\nR2,1,0,0,0\nR3,0,0,0,1\nR4,1,0,1,0"
    with pytest.raises(ic.InputError, match=r"paired=True\) gives 4 clients"):
        read(text)
    assert shape(read(text, paired=True)) == (4, FOUR)


def test_names_that_do_not_pair_up_cannot_be_paired():
    with pytest.raises(ic.InputError, match="do not pair up"):
        read("Ana: x2, x3\nBen: x1", paired=True)
    assert read("Ana,1\nAna,2\nBen,1\nCy,3", paired=False).size() == 4


def test_the_command_names_its_own_flags():
    text = TWO_WORLDS[0].encode()
    assert "(--no-paired) gives 8 clients" in run("rates", "-", stdin=text).errors
    assert "2 taken as the message of A2" in run("rates", "-", "--paired", stdin=text).errors


@pytest.mark.parametrize(
    ("text", "clients", "arcs"),
    [
        ("u1,w1,undirected\nu1,w2,undirected\nu2,w1,undirected", 4, 6),
        ("Source,Target,Type\nu1,w2,Undirected\nu2,w1,Undirected", 4, 4),
        ("u1 -- w2\nu2 -- w1", 4, 4),
        ("u1,w1\nu1,w2\nu2,w1", 4, 3),
        ("Ana,Lima\nAna,Oslo\nBen,Oslo", 4, 3),
        ("u1: w2\nu2: w1\nw1:\nw2:", 4, 2),
        ("Dee\nAna,Ben\nBen,Ana", 3, 2),
        ("Ana: 1, 2\nBen: 2, 3", 5, 4),
        ("1: a, b\n2: b", 4, 3),
        ('{"Ana": [20], "Ben": ["tea"]}', 4, 2),
        ("(Ana|20),(Ben|21)", 4, 2),
        ("Ana: 10, 20\nBen: 20", 4, 3),
        ("Ben: Ana\nDev: Ana Cleo", 4, 3),
        ("alice: bob carol\neve: dave", 5, 3),
        ("a: b\nb: a\nc: no side information", 3, 2),
        ("5: 2\n2: 3\n3: 1", 4, 3),
        ("4 1\n4 3\n3 2", 4, 3),
        ("hub: a, e\na: d\nd: a, e", 4, 5),
        ("4: 2\n1: Server\n2: Server\n3:", 5, 3),
        ("1\n2 1\n3 1", 3, 2),
        ("-1 0\n0 1\n1 -1", 3, 3),
        ('Name,Friends\np,b\nb,"p, g, n"\nf,g\ng,f\nn,f', 5, 7),
        ("Rome -> New York -> Oslo", 3, 2),
        ("A_1 = {2}, A_2 = ∅, A_3 = \\emptyset", 3, 1),
        ("6 7\n1 2\n2 3\n3 1\n1 3\n3 2\n2 1\n4 1", 6, 7),
        ("from,to,day\n" + "a,b,Mon\nb,c,Tue\nc,d,Wed\n" * 4, 4, 3),
        ("723:\n335: 292\n292: 723, 335", 3, 3),
        ("Node 4,Node 2\nNode 1,Node 2", 3, 2),
        ("# undirected\na,1\na,2\nb,1", 4, 6),
        ("4 4\n1: 2, 3\n2: 1\n3: 4\n4:", 4, 4),
        ("olga: ivan, petr\npetr: olga\nivan: n/a", 3, 3),
        ("A: B, C\nB: A\nC: 0", 3, 3),
        ("Ana: Ben, Dave\nBen: Ana\nDave: /", 3, 3),
        ("c,e\nf\ng\nb", 5, 1),
        ("0: 3, a, 1", 4, 3),
        ("Max\tname\nMax\thead\nname\tゆうき\nname\thead\nゆうき\tMax", 4, 5),
        ("Graph('Dhc', format='graph6')", 5, 10),
        ("g = Graph(r'IheA@GUAo')", 10, 30),
        ("\nGraph 1, order 3.\n  0 : 1\n     2;\n  1 : 0;\n  2 : 0;\n", 3, 4),
    ],
)
def test_what_only_looks_odd(text, clients, arcs):
    graph = read(text)
    assert (len(graph), graph.size()) == (clients, arcs)


ROSTER = ["Ana", "Ben", "Cleo", "Dev", "Eve", "Fay"]
UNCLEAR = {
    "Ana: x2, x3\nBen: x1\nCleo: x1": "No holder is ever held",
    "Receiver 1 has x2, x3\nReceiver 2 has x1, x3\nReceiver 3 has x1, x2": "No holder is ever held",
    "name: Ana\nage: 20\ncity: Rome": "keys and their values",
    "Ana: 20\nBen: 21": "keys and their values",
    f"{LINKS}\n0,0": "end mark",
    "a,b\nb,a\n0": "end mark",
    "1: 2\n2: ?\n3: 1": "matrix's mark",
    "1 2\n2 3\n-----\n1 3": "-----",
    f"{LINKS}\n-1,-1": "-1” stands where",
    "1 2 3 -1\n2 1 -1\n3 1 -1": "-1” stands where",
    "1\n4 6\n" + LINKS.replace(",", " "): "count of test cases",
    "2\n3 3\n1 2\n2 3\n3 1\n4 2\n1 2\n3 4": "count of test cases",
    "2\n3\n2\n1 2\n2 3\n4\n2\n1 2\n3 4": "count of test cases",
    "Ana: Ben and Cy\nBen: Ana\nCy: Ana": "sentence",
    f"{LINKS}\nEND": "unlike the other names",
    f"{LISTS}\nQuelle: Skript": "unlike the other names",
    "Geber,Nehmer\n" + LINKS.translate(PEOPLE): "may be a header",
    "Example 3\n1 2\n2 3\n3 4\n4 5\n5 1": "may be a header",
    "nom,ville\n" + "\n".join(f"{name},Lyon" for name in ROSTER): "something else",
    "\n".join(f"CS101,A,{name},{name}@example.org" for name in ROSTER): "something else",
    "name,node1,node2,node3,node4\n" + "\n".join(f"{n},{k % 2},{k // 3},1,0" for k, n in enumerate(ROSTER)): "something else",
    "Vertices: a, b, c, e\nEdges:\na -> b\nb -> c\nc -> a": "may be a header",
    "Ana,F,20\nBen,M,21\nCy,M,20\nDi,F,22": "something else",
    "N,Y,Y,N\nY,N,N,N\nN,N,N,Y\nY,N,Y,N": "looks like a matrix",
    "v4,v3,v2,v1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n0,1,0,1": "out of order",
    "Date: 2024-05-01\n" + ARROWS.replace(" ->", ":").translate(PEOPLE) + "\nSource: lecture notes": "Line [18]",
    "source,target\n#REF!,2\n2,3": "formula with an error",
    ",a,b,c\na,,1,x\nb,x,,1\nc,1,x,": "unclear",
    "A1 = [0 1 1]\nA2 = [1 0 0]\nA3 = [1 0 0]": "repeat, or its own message",
    "W_1 = {1}, A_1 = {2}\nW_2 = {2}, A_2 = {1}": "Line|left over",
    "IGRAPH DN-- 3 2 --\n+ attr: name (v)\n+ edges (vertex names):\na->b, b->c": "igraph",
    "Graph 1, order 3.\n3 2\n0 1  0 2": "showg",
}  # fmt: skip


@pytest.mark.parametrize(("text", "words"), UNCLEAR.items(), ids=range(len(UNCLEAR)))
def test_what_is_unclear_is_refused(text, words):
    with pytest.raises(ic.InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Club\nAna,Ben", "“Club” on line 1 taken as data"),
        ("Origen Destino\nBrooke Evan", "“Origen Destino” on line 1 taken as data"),
        ("Ana,Ben\nBen,Cy\nCy,Ana\nEnde", "“Ende” on line 4 taken as data"),
        ("Ana: Ben\nBen: Ana, Cy\nCy: keine", "“keine” taken as a client"),
        ("source,target\nAna,Ben\nBen,Ana\nBen,Cy\nCy,keine", "“keine” taken as a client"),
        ("Ana,Ben\nBen,Ana\nCy,None", "“None” taken as a client"),
        ("1 2\n2 3\n0", "“0” on line 3 taken as data"),
        ("1: 2, 3\n2: 1\n3: 0", "“0” taken as a client"),
        ("A: B, C\nB: A\nC: 0", "“0” taken to mean that nothing is held"),
        ("Eve: Ben Cleo\nDev: Ana", "“Ben Cleo” taken as one name"),
        ("Name: Bob\nCity: Paris\nJob: Baker", "no holder is ever held"),
    ],
)
def test_what_may_be_no_client_is_reported(text, note):
    assert note in read(text).graph["read_as"]


def test_an_unknown_header_is_shown_with_its_direction():
    said = read("von,nach\n1,2\n2,3").graph["read_as"]
    assert "“von nach”" in said and "1 holds 2" in said
    assert "2 holds 1" in read("id,known by\n1,2\n2,3").graph["read_as"]


def test_python_objects():
    held = {1: [2, 3], 2: [1], 3: [4], 4: [1, 3]}
    forms = [
        [(v, kind(names)) for v, names in held.items()] for kind in (tuple, list, set, np.array)
    ]
    forms += [pd.DataFrame(pairs, columns=["source", "target"]) for pairs in forms]
    forms.append([(1, [2]), (1, [3]), (2, 1), (3, (4,)), (4, (1, 3))])
    for form in forms:
        assert set(as_graph(form).edges) == set(nx.DiGraph(held).edges)
    for size in (2, 3, 5):
        ring = np.roll(np.eye(size), 1, axis=1)
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            graph = as_graph(np.ma.array(np.ones((size, size)), mask=ring == 0))
        assert set(graph.edges) == set(nx.cycle_graph(size, nx.DiGraph).edges)
        assert "masked" in str(said[0].message)


POOLS = [
    "Ana,Ben,Nan,Nil,None,Null,Na,Gene,Will,Hope,Max,Mark,Art,Sum,To,An,Do,He,Li,Ng,Jo,Zoë,Søren,Łukasz,Çağla,"
    "Nguyễn Văn,Mary Ann,Jean-Luc,O'Neil,D'Arcy,Ольга,Дмитрий,Νίκος,Aarav,Chidi,Fatima,Yuki,Mateo,Ingrid,Kofi,Grant,Lat",
    "Peru,Cuba,Chad,Togo,Trinidad and Tobago,Bosnia and Herzegovina,New York,Los Angeles,Rio de Janeiro,São Paulo,"
    "Côte d'Ivoire,Guinea-Bissau,Isle of Man,St. Louis,Nice,Split,Reading,Bath,Nan,Zürich,Kraków,Cape Town,Москва,Lima",
    "apple,river,stone,and,has,holds,knows,wants,empty,null,nothing,none,graph,edge,node,link,matrix,total,value,"
    "name,type,weight,head,end,true,yes,no,cloud,bread,green,hund,maison,perro,water,music,window",
    "王芳,李伟,张敏,刘洋,陈静,东京,北京,大阪,さくら,ゆうき,민준,서연,محمد,فاطمة,דוד,שרה",
    "NA,US,DE,FR,NO,IN,IT,TO,ID,BR,JP,NULL,CN,ZA,MX,AU",
]  # fmt: skip
POOLS = [pool.split(",") for pool in POOLS]
POOLS.append(sorted({name for pool in POOLS for name in pool}))
LONG_TITLES = [
    "Side information", "Who holds what", "Figure 2: a small instance", "Homework 3", "Liste der Kanten",
    "Graphe de la classe", "Red de amigos", "Пример графа", "Class of 2024", "Exported on 12 May 2025",
]  # fmt: skip
HEADERS = [
    ("source", "target"), ("From", "To"), ("client", "holds"), ("node1", "node2"), ("giver", "taker"),
    ("Von", "Nach"), ("origen", "destino"), ("Sender", "Receiver"), ("de", "vers"), ("Person A", "Person B"),
]  # fmt: skip


def random_file(rng):
    """A graph, and a text that spells it."""
    graph = nx.gnp_random_graph(rng.randint(4, 12), rng.uniform(0.2, 0.6), rng, directed=True)
    graph.add_edge(*rng.sample(list(graph), 2))
    graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(rng.choice(POOLS), len(graph)))))
    lone, file = list(nx.isolates(graph)), io.StringIO()
    if rng.random() < 0.5:
        file.write(rng.choice(LONG_TITLES) + rng.choice(["\n", "\n\n", ":\n"]))
    table = csv.writer(file, delimiter=rng.choice(",;\t"), lineterminator="\n")
    match rng.choice(["links", "headed links", "arrows", "lists", "headed lists", "matrix"]):
        case "links":
            table.writerows([*graph.edges, *zip(lone)])
        case "headed links":
            table.writerows([rng.choice(HEADERS), *graph.edges, *((name, "") for name in lone)])
        case "arrows":
            file.write("\n".join([*map(" -> ".join, graph.edges), *lone]))
        case "lists":
            file.writelines(
                f"{v}: {', '.join(graph[v])}\n"
                for v in graph
                if graph[v] or v in lone or rng.random() < 0.5
            )
        case "headed lists":
            table.writerows([("client", "holds"), *((v, ", ".join(graph[v])) for v in graph)])
        case "matrix":
            table.writerows(
                [["", *graph], *([u, *(int(v in graph[u]) for v in graph)] for u in graph)]
            )
    return graph, file.getvalue()


def test_random_names_titles_and_headers_give_the_same_graph_or_a_refusal():
    rng, trials, refusals = random.Random(1), 1500, 0
    for _ in range(trials):
        graph, text = random_file(rng)
        try:
            found = read(text)
        except ic.InputError:
            refusals += 1
        else:
            assert (set(found), set(found.edges)) == (set(graph), set(graph.edges)), text
    assert refusals < 0.05 * trials
